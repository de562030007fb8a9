/* MuJoCo on the same URDF file, running only the stages that rigid-body dynamics needs. */
#include <mujoco/mujoco.h>

#include "harness.h"

static mjModel *model;
static mjData *data;

static void move_to(const double *q, const double *v) {
    mju_copy(data->qpos, q, model->nv);
    mju_copy(data->qvel, v, model->nv);
    mj_kinematics(model, data);
    mj_comPos(model, data);
    mj_comVel(model, data);
}

static void forward(const double *q, const double *v, const double *u, double *a) {
    double force[MAX_JOINTS];
    move_to(q, v);
    mj_crb(model, data);
    mj_factorM(model, data);
    mj_rne(model, data, 0, force);
    for (int i = 0; i < model->nv; i++) force[i] = u[i] - force[i] - model->dof_damping[i] * v[i];
    mj_solveM(model, data, a, force, 1);
}

static void inverse(const double *q, const double *v, const double *a, double *force) {
    move_to(q, v);
    mju_copy(data->qacc, a, model->nv);
    mj_rne(model, data, 1, force);
    for (int i = 0; i < model->nv; i++) force[i] += model->dof_damping[i] * v[i];
}

int main(int count, char **arguments) {
    char error[1000];
    model = mj_loadXML(arguments[3], NULL, error, sizeof error);
    if (!model) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    data = mj_makeData(model);
    start(arguments, model->nv);
    measure("FORWARD", forward, model->nv);
    measure("INVERSE", inverse, model->nv);
}
