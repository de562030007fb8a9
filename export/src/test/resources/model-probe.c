/* Prints what each function of an exported model gives. The arguments are a parameter's index and value, q, v, a and u. */
#include <stdio.h>
#include <stdlib.h>

#include "it.h"

enum { N = IT_COORDINATES, M = IT_INPUTS, Y = IT_OUTPUTS, C = IT_MULTIPLIERS, ROOM = 12 * (N + 3) * (N + 3) };

static it_instance model;
static it_real given[3 * N + M], first[ROOM], second[ROOM], third[ROOM];

static void print(const char *name, const it_real *values, int count) {
    printf("%s:", name);
    for (int i = 0; i < count; i++) printf(" %.17g", (double) values[i]);
    printf("\n");
}

int main(int count, char **arguments) {
    it_real *q = given, *v = q + N, *a = v + N, *u = a + N;
    for (int i = 3; i < count; i++) given[i - 3] = (it_real) atof(arguments[i]);
    it_init(&model);
    it_real status[] = {(it_real) it_set_parameter(&model, atoi(arguments[1]), (it_real) atof(arguments[2])), 0, 0, 0};
    print("parameters", model.parameters, IT_PARAMETERS);
    it_mass_matrix(&model, q, first), print("M", first, N * N);
    it_forces(&model, q, v, first), print("f", first, N);
    it_input_matrix(&model, q, first), print("B", first, N * M);
    it_constraints(&model, q, first, second), print("g", first, IT_CONSTRAINTS), print("G", second, IT_CONSTRAINTS * N);
    it_velocity_constraints(&model, q, first, second);
    print("J", first, IT_VELOCITY_CONSTRAINTS * N), print("j", second, IT_VELOCITY_CONSTRAINTS);
    it_constraint_bias(&model, q, v, first), print("c", first, C);
    it_outputs(&model, q, v, first), print("y", first, Y);
    it_output_jacobians(&model, q, v, first, second), print("y by q", first, Y * N), print("y by v", second, Y * N);
    it_body_poses(&model, q, first), print("poses", first, 12 * IT_BODIES);
    it_inverse_dynamics(&model, q, v, a, first), print("force", first, N);
    it_inverse_dynamics_jacobians(&model, q, v, a, first, second);
    print("force by q", first, N * N), print("force by v", second, N * N);
    status[1] = (it_real) it_forward_dynamics(&model, q, v, u, first, second);
    print("a", first, N), print("multipliers", second, C);
    status[2] = (it_real) it_forward_dynamics_jacobians(&model, q, v, u, first, second, third);
    print("a by q", first, N * N), print("a by v", second, N * N), print("a by u", third, N * M);
    status[3] = (it_real) it_project(&model, q, v);
    print("projected", given, 2 * N);
    print("status", status, 4);
    return 0;
}
