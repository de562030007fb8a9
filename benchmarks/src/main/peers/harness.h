/* Times a peer on the same states as the Java benchmarks, and prints its answers for them. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STATES = 64, MAX_JOINTS = 70, ROUNDS = 25 };

/* The third argument is the input for forward dynamics, and the acceleration for inverse dynamics. */
typedef void (*Kernel)(const double *q, const double *v, const double *third, double *out);

static double states[STATES][3][MAX_JOINTS];
static double answer[3 * MAX_JOINTS * MAX_JOINTS];
static double round_seconds;

/* Set once the timing is over, and the answers are wanted. */
static int answering;

static double read_number(FILE *file) {
    double value;
    if (!file || fscanf(file, "%lf", &value) != 1) {
        fprintf(stderr, "A number is missing from the input.\n");
        exit(1);
    }
    return value;
}

/* Takes the file of states and the length of a round from the first two arguments. */
static void start(char **arguments, int joints) {
    FILE *file = fopen(arguments[1], "r");
    for (int s = 0; s < STATES; s++)
        for (int part = 0; part < 3; part++)
            for (int i = 0; i < joints; i++) states[s][part][i] = read_number(file);
    fclose(file);
    round_seconds = atof(arguments[2]);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* Prints one line: the name, the nanoseconds for a call in the best round, and the answers. */
static void measure(const char *name, Kernel volatile kernel, int length) {
    double best = 1e300;
    answering = 0;
    for (int round = 0; round < ROUNDS; round++) {
        long calls = 0;
        double begin = now(), elapsed;
        do {
            for (int s = 0; s < STATES; s++) kernel(states[s][0], states[s][1], states[s][2], answer);
            calls += STATES;
        } while ((elapsed = now() - begin) < round_seconds);
        if (elapsed / calls < best) best = elapsed / calls;
    }
    printf("%s %.1f", name, 1e9 * best);
    answering = 1;
    for (int s = 0; s < STATES; s++) {
        kernel(states[s][0], states[s][1], states[s][2], answer);
        for (int i = 0; i < length; i++) printf(" %.17g", answer[i]);
    }
    printf("\n");
}
