// Orocos KDL on the table of links that Arm.java writes.
#include <kdl/chainfdsolver_recursive_newton_euler.hpp>
#include <kdl/chainidsolver_recursive_newton_euler.hpp>
#include <vector>

#include "harness.h"

using namespace KDL;

static Chain chain;
static std::vector<double> damping;
static const Vector gravity(0, 0, -9.81);

static Vector read_vector(FILE *file) {
    Vector vector;
    for (double &entry : vector.data) entry = read_number(file);
    return vector;
}

static void read_link(FILE *file) {
    Frame frame;
    for (double &entry : frame.M.data) entry = read_number(file);
    frame.p = read_vector(file);
    Vector axis = read_vector(file);
    double mass = read_number(file);
    Vector centre = read_vector(file);
    RotationalInertia inertia;
    for (double &entry : inertia.data) entry = read_number(file);
    damping.push_back(read_number(file));
    Joint joint(frame.p, frame.M * axis, Joint::RotAxis);
    chain.addSegment(Segment(joint, frame, RigidBodyInertia(mass, centre, inertia)));
}

template <class Solver, bool is_forward>
static void solve(const double *q, const double *v, const double *third, double *out) {
    static const int n = chain.getNrOfJoints();
    static Solver solver(chain, gravity);
    static JntArray position(n), velocity(n), given(n), result(n);
    static Wrenches external(n, Wrench::Zero());
    for (int i = 0; i < n; i++) {
        position(i) = q[i];
        velocity(i) = v[i];
        given(i) = is_forward ? third[i] - damping[i] * v[i] : third[i];
    }
    solver.CartToJnt(position, velocity, given, external, result);
    for (int i = 0; i < n; i++) out[i] = is_forward ? result(i) : result(i) + damping[i] * v[i];
}

int main(int, char **arguments) {
    FILE *file = fopen(arguments[3], "r");
    int joints = read_number(file);
    for (int i = 0; i < joints; i++) read_link(file);
    start(arguments, joints);
    measure("FORWARD", solve<ChainFdSolver_RNE, true>, joints);
    measure("INVERSE", solve<ChainIdSolver_RNE, false>, joints);
}
