/* Our own operation graph as C. The benchmark writes kernels.h, with each kernel as one function. */
#define _GNU_SOURCE
#include <math.h>
#include <string.h>

#include "harness.h"

#define abs fabs
#define fill(array, from, to, zero) memset(array, 0, (to) * sizeof(double))

#ifdef LIBRARY_SINCOS
#define sinCos(angle, into, index) sincos(angle, into + index, into + index + 1)
#else
/* The runtime's Arithmetic.sinCos, line by line. */
static inline void sinCos(double angle, double *into, int index) {
    static const double signs[] = {1, 1, -1, -1, 1};
    if (!(fabs(angle) < 1e5)) {
        sincos(angle, into + index, into + index + 1);
        return;
    }
    double rounded = angle * M_2_PI + 0x1.8p52, quarters = rounded - 0x1.8p52;
    double rough = angle - quarters * 0x1.921fb544p0, correction = quarters * 0x1.0b4611a6p-34;
    double r = rough - correction, tail = ((rough - r) - correction) - quarters * 0x1.3198a2e037073p-69;
    double z = r * r, z2 = z * z;
    double sine = (-0.16666666666666632 + z * 0.00833333333332249)
        + z2 * ((-1.984126982985795e-4 + z * 2.7557313707070068e-6)
        + z2 * (-2.5050760253406863e-8 + z * 1.58969099521155e-10));
    double cosine = (0.0416666666666666 - z * 0.001388888888887411)
        + z2 * ((2.480158728947673e-5 - z * 2.7557314351390663e-7)
        + z2 * (2.087572321298175e-9 - z * 1.1359647557788195e-11));
    long long bits;
    memcpy(&bits, &rounded, sizeof bits);
    int quarter = bits & 3, swap = quarter & 1;
    into[index + swap] = signs[quarter + swap] * (r + (tail + r * z * sine));
    into[index + 1 - swap] = signs[quarter + 1 - swap] * (1 - (0.5 * z - (z2 * cosine - r * tail)));
}
#endif

#include "kernels.h"

static void forward(const double *q, const double *v, const double *u, double *a) { forwardDynamics(q, v, u, a, NULL); }

#ifndef LIBRARY_SINCOS
static void derivatives(const double *q, const double *v, const double *u, double *out) {
    forwardDynamicsJacobians(q, v, u, out, out + JOINTS * JOINTS, out + 2 * JOINTS * JOINTS);
}
#endif

int main(int count, char **arguments) {
    start(arguments, JOINTS);
    measure("FORWARD", forward, JOINTS);
    measure("INVERSE", inverseDynamics, JOINTS);
#ifndef LIBRARY_SINCOS
    measure("DERIVATIVES", derivatives, 3 * JOINTS * JOINTS);
#endif
}
