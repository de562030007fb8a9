{{#calls.smaller}}

static real smaller(real x, real y) {
    return y < x || isnan(y) ? y : x;
}
{{/calls.smaller}}
{{#calls.sinCos}}

/* Stores the sine, and the cosine after it. */
static inline void sinCos(real angle, real *into, int index) {
{{^float}}
    /* Quicker than the library's pair, and the same to the last bit as in Java. The coefficients are fdlibm's. */
    static const double signs[] = {1, 1, -1, -1, 1};
    if (fabs(angle) < 1e5) {
        long quarters = (long) (angle * 0.6366197723675814 + copysign(0.5, angle));
        double rough = angle - (double) quarters * 1.5707963267341256;
        double correction = (double) quarters * 6.077100506303966e-11;
        double r = rough - correction;
        double tail = ((rough - r) - correction) - (double) quarters * 2.0222662487959506e-21;
        double z = r * r, z2 = z * z;
        double sine = (-0.16666666666666632 + z * 0.00833333333332249)
            + z2 * ((-1.984126982985795e-4 + z * 2.7557313707070068e-6)
                + z2 * (-2.5050760253406863e-8 + z * 1.58969099521155e-10));
        double cosine = (0.0416666666666666 - z * 0.001388888888887411)
            + z2 * ((2.480158728947673e-5 - z * 2.7557314351390663e-7)
                + z2 * (2.087572321298175e-9 - z * 1.1359647557788195e-11));
        int quarter = (int) ((unsigned long) quarters & 3), swap = quarter & 1;
        into[index + swap] = signs[quarter + swap] * (r + (tail + r * z * sine));
        into[index + 1 - swap] = signs[quarter + 1 - swap] * (1 - (0.5 * z - (z2 * cosine - r * tail)));
        return;
    }
{{/float}}
    into[index] = sin{{f}}(angle);
    into[index + 1] = cos{{f}}(angle);
}
{{/calls.sinCos}}
{{#calls.angleOf}}

/* Ignores the sign of a zero, which would turn pi into -pi. */
static real angleOf(real y, real x) {
    return atan2{{f}}(y == 0 ? 0 : y, x == 0 ? 0 : x);
}
{{/calls.angleOf}}
{{#calls.signum}}

static real signum(real x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
}
{{/calls.signum}}
{{#calls.pivotInverse}}

/* Returns 0 if the pivot is rounding noise, and so its row depends on earlier ones. */
static real pivotInverse(real pivot, real diagonal) {
    return pivot > {{noise}} * diagonal ? 1 / pivot : 0;
}
{{/calls.pivotInverse}}
{{#calls.givenOr}}

static real givenOr(real given, real byDefault) {
    return isnan(given) ? byDefault : given;
}
{{/calls.givenOr}}
