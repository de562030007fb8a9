// Pinocchio on the table of links that Arm.java writes. Only its headers are used, so all of it is built for this processor.
#include <pinocchio/algorithm/aba-derivatives.hpp>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <string>
#include <vector>

#include "harness.h"

using namespace pinocchio;
using Given = Eigen::Map<const Eigen::VectorXd>;

struct Link {
    Eigen::Matrix<double, 3, 3, Eigen::RowMajor> rotation, inertia;
    Eigen::Vector3d origin, axis, centre;
    double mass, damping;
};

static Model model;
static Data *data;
static Eigen::VectorXd damping, force;

template <class Matrix>
static void read(FILE *file, Matrix &matrix) {
    for (int i = 0; i < matrix.size(); i++) matrix.data()[i] = read_number(file);
}

// As its URDF reader does, this picks the quicker joints for the coordinate axes.
static JointModel joint_about(const Eigen::Vector3d &axis) {
    if (axis == Eigen::Vector3d::UnitX()) return JointModelRX();
    if (axis == Eigen::Vector3d::UnitY()) return JointModelRY();
    if (axis == Eigen::Vector3d::UnitZ()) return JointModelRZ();
    return JointModelRevoluteUnaligned(axis);
}

static void read_model(FILE *file) {
    std::vector<Link> links(read_number(file));
    for (Link &link : links) {
        read(file, link.rotation);
        read(file, link.origin);
        read(file, link.axis);
        link.mass = read_number(file);
        read(file, link.centre);
        read(file, link.inertia);
        link.damping = read_number(file);
    }
    damping.resize(links.size());
    for (Link &link : links) {
        JointIndex parent = read_number(file) + 1;
        JointIndex joint = model.addJoint(
                parent, joint_about(link.axis), SE3(link.rotation, link.origin), std::to_string(model.njoints));
        model.appendBodyToJoint(joint, Inertia(link.mass, link.centre, Symmetric3(Eigen::Matrix3d(link.inertia))));
        damping[joint - 1] = link.damping;
    }
}

static void forward(const double *q, const double *v, const double *u, double *a) {
    int n = model.nv;
    force = Given(u, n) - damping.cwiseProduct(Given(v, n));
    Eigen::Map<Eigen::VectorXd>(a, n) = aba(model, *data, Given(q, n), Given(v, n), force);
}

static void inverse(const double *q, const double *v, const double *a, double *out) {
    int n = model.nv;
    Eigen::Map<Eigen::VectorXd>(out, n) =
            rnea(model, *data, Given(q, n), Given(v, n), Given(a, n)) + damping.cwiseProduct(Given(v, n));
}

// The results stay in Pinocchio's own arrays, so the time holds no copying.
static void derivatives(const double *q, const double *v, const double *u, double *out) {
    int n = model.nv;
    force = Given(u, n) - damping.cwiseProduct(Given(v, n));
    computeABADerivatives(model, *data, Given(q, n), Given(v, n), force);
    if (answering) {
        Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>> blocks(out, 3 * n, n);
        Eigen::MatrixXd mobility = data->Minv.selfadjointView<Eigen::Upper>();
        blocks << data->ddq_dq, data->ddq_dv - mobility * damping.asDiagonal(), mobility;
    }
}

int main(int, char **arguments) {
    // The default may not be set yet when a global model is made.
    model.gravity.linear() << 0, 0, -9.81;
    read_model(fopen(arguments[3], "r"));
    data = new Data(model);
    start(arguments, model.nv);
    measure("FORWARD", forward, model.nv);
    measure("INVERSE", inverse, model.nv);
    measure("DERIVATIVES", derivatives, 3 * model.nv * model.nv);
}
