// Pinocchio on the table of links that Arm.java writes. Only its headers are used, so all of it is built for this processor.
#include <pinocchio/algorithm/aba-derivatives.hpp>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <string>
#include <vector>

#include "harness.h"

using namespace pinocchio;
using Given = Eigen::Map<const Eigen::VectorXd>;
using Taken = Eigen::Map<Eigen::VectorXd>;

struct Link {
    Eigen::Matrix<double, 3, 3, Eigen::RowMajor> rotation, inertia;
    Eigen::Vector3d origin, axis, centre;
    double mass, damping;
    int parent;
};

static Model model;
static Data *data;
static Eigen::VectorXd damping, force;

// From Pinocchio's order of joints to the table's.
static Eigen::PermutationMatrix<Eigen::Dynamic> to_table;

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

// Depth first: its derivatives are wrong unless the joints of each subtree follow one another.
static void add_children(const std::vector<Link> &links, int parent, JointIndex carrier) {
    for (size_t i = 0; i < links.size(); i++) {
        const Link &link = links[i];
        if (link.parent != parent) continue;
        JointIndex joint =
                model.addJoint(carrier, joint_about(link.axis), SE3(link.rotation, link.origin), std::to_string(i));
        model.appendBodyToJoint(joint, Inertia(link.mass, link.centre, Symmetric3(Eigen::Matrix3d(link.inertia))));
        damping[joint - 1] = link.damping;
        to_table.indices()[joint - 1] = i;
        add_children(links, i, joint);
    }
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
    for (Link &link : links) link.parent = read_number(file);
    damping.resize(links.size());
    to_table.resize(links.size());
    add_children(links, -1, 0);
}

static void put_states_in_order() {
    for (auto &state : states) {
        for (double *part : state) Taken(part, model.nv) = to_table.transpose() * Given(part, model.nv).eval();
    }
}

// Until the answers are wanted they stay in Pinocchio's own arrays, so the time holds no copying.
static void give(const Eigen::VectorXd &vector, double *out) {
    if (answering) Taken(out, model.nv) = to_table * vector;
}

static void forward(const double *q, const double *v, const double *u, double *a) {
    int n = model.nv;
    force = Given(u, n) - damping.cwiseProduct(Given(v, n));
    give(aba(model, *data, Given(q, n), Given(v, n), force), a);
}

static void inverse(const double *q, const double *v, const double *a, double *out) {
    int n = model.nv;
    force = rnea(model, *data, Given(q, n), Given(v, n), Given(a, n)) + damping.cwiseProduct(Given(v, n));
    give(force, out);
}

static void derivatives(const double *q, const double *v, const double *u, double *out) {
    int n = model.nv;
    force = Given(u, n) - damping.cwiseProduct(Given(v, n));
    computeABADerivatives(model, *data, Given(q, n), Given(v, n), force);
    if (answering) {
        Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>> blocks(out, 3 * n, n);
        Eigen::MatrixXd mobility = data->Minv.selfadjointView<Eigen::Upper>();
        blocks << data->ddq_dq, data->ddq_dv - mobility * damping.asDiagonal(), mobility;
        for (int i = 0; i < 3; i++) {
            blocks.middleRows(i * n, n) = (to_table * blocks.middleRows(i * n, n) * to_table.transpose()).eval();
        }
    }
}

int main(int, char **arguments) {
    // The default may not be set yet when a global model is made.
    model.gravity.linear() << 0, 0, -9.81;
    read_model(fopen(arguments[3], "r"));
    data = new Data(model);
    start(arguments, model.nv);
    put_states_in_order();
    measure("FORWARD", forward, model.nv);
    measure("INVERSE", inverse, model.nv);
    measure("DERIVATIVES", derivatives, 3 * model.nv * model.nv);
}
