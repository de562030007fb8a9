/* The robot as `export --to c` writes it. */
#include "harness.h"
#include "robot.h"

enum { JOINTS = ROBOT_COORDINATES };

static robot_instance robot;

static void forward(const double *q, const double *v, const double *u, double *a) {
    robot_forward_dynamics(&robot, q, v, u, a, NULL);
}

static void inverse(const double *q, const double *v, const double *a, double *force) {
    robot_inverse_dynamics(&robot, q, v, a, force);
}

static void derivatives(const double *q, const double *v, const double *u, double *out) {
    robot_forward_dynamics_jacobians(&robot, q, v, u, out, out + JOINTS * JOINTS, out + 2 * JOINTS * JOINTS);
}

int main(int count, char **arguments) {
    robot_init(&robot);
    start(arguments, JOINTS);
    measure("FORWARD", forward, JOINTS);
    measure("INVERSE", inverse, JOINTS);
    measure("DERIVATIVES", derivatives, 3 * JOINTS * JOINTS);
}
