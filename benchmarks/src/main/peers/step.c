/* Replays readings.txt through an exported controller. Prints the seconds for a step in the best round, and the commands. */
#include "arm.h"
#include "harness.h"

int main(int count, char **arguments) {
    int steps = atoi(arguments[1]), rounds = atoi(arguments[2]);
    double *readings = malloc(sizeof(double) * steps * ARM_SENSORS), *u = malloc(sizeof(double) * steps * ARM_INPUTS);
    FILE *file = fopen("readings.txt", "r");
    for (int i = 0; i < steps * ARM_SENSORS; i++) readings[i] = read_number(file);
    double best = 1e300;
    for (int round = 0; round < rounds; round++) {
        arm_state state;
        arm_reset(&state);
        double begin = now();
        for (int k = 0; k < steps; k++) arm_step(&state, readings + k * ARM_SENSORS, u + k * ARM_INPUTS);
        double elapsed = now() - begin;
        if (elapsed < best) best = elapsed;
    }
    printf("%.17g", best / steps);
    for (int i = 0; i < steps * ARM_INPUTS; i++) printf(" %.17g", u[i]);
}
