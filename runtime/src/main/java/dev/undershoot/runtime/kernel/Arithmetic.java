package dev.undershoot.runtime.kernel;

/** The operations of generated code that {@link Math} lacks or does too slowly. */
public final class Arithmetic {
    /** Below this, just short of π/4, there is no quarter turn to take off. */
    private static final double FIRST_QUARTER = 0.785;

    /** Below this, the number of quarter turns times either of the first two parts of π/2 is exact. */
    private static final double LARGE_ANGLE = 1e5;

    private static final double HALF_PI_1 = 0x1.921fb544p0;
    private static final double HALF_PI_2 = 0x1.0b4611a6p-34;
    private static final double HALF_PI_3 = 0x1.3198a2e037073p-69;

    /** Adding this rounds to a whole number, which the sum's last bits then hold. */
    private static final double ROUNDER = 0x1.8p52;

    /** The sign of the sine in each quarter turn. That of the cosine is one entry further. */
    private static final double[] SIGNS = {1, 1, -1, -1, 1};

    /** A pivot this small, relative to its diagonal entry, is rounding noise. */
    private static final double DEPENDENT = 1e-14;

    /** Beyond this, tanh is 1 to the last digit. */
    private static final double FLAT_TANH = 22;

    private Arithmetic() {}

    /** Stores the sine at {@code index} and the cosine after it, each within 2 ulp. */
    public static void sinCos(double angle, double[] into, int index) {
        double r = angle;
        double tail = 0;
        int quarter = 0;
        if (!(Math.abs(angle) < FIRST_QUARTER)) {
            if (!(Math.abs(angle) < LARGE_ANGLE)) {
                into[index] = Math.sin(angle);
                into[index + 1] = Math.cos(angle);
                return;
            }
            double rounded = angle * (2 / Math.PI) + ROUNDER;
            double quarters = rounded - ROUNDER;
            double rough = angle - quarters * HALF_PI_1;
            double correction = quarters * HALF_PI_2;
            r = rough - correction;
            tail = ((rough - r) - correction) - quarters * HALF_PI_3;
            quarter = (int) Double.doubleToRawLongBits(rounded) & 3;
        }
        double z = r * r;
        double z2 = z * z;
        // The minimax polynomials for (sin r − r)/r³ and (cos r − 1 + r²/2)/r⁴ on |r| ≤ π/4, with fdlibm's
        // coefficients.
        double sine = (-0.16666666666666632 + z * 0.00833333333332249)
                + z2
                        * ((-1.984126982985795e-4 + z * 2.7557313707070068e-6)
                                + z2 * (-2.5050760253406863e-8 + z * 1.58969099521155e-10));
        double cosine = (0.0416666666666666 - z * 0.001388888888887411)
                + z2
                        * ((2.480158728947673e-5 - z * 2.7557314351390663e-7)
                                + z2 * (2.087572321298175e-9 - z * 1.1359647557788195e-11));
        // An odd quarter swaps the two. Indices do that without a branch to mispredict.
        int swap = quarter & 1;
        into[index + swap] = SIGNS[quarter + swap] * (r + (tail + r * z * sine));
        into[index + 1 - swap] = SIGNS[quarter + 1 - swap] * (1 - (0.5 * z - (z2 * cosine - r * tail)));
    }

    /** Does the same unless the entry after those two holds this angle, and leaves the angle there. */
    public static void updateSinCos(double angle, double[] into, int index) {
        // A new array holds an angle of zero, but not its cosine.
        if (angle != into[index + 2] || angle == 0) {
            into[index + 2] = angle;
            sinCos(angle, into, index);
        }
    }

    /** Gives the bits of {@link Math#tanh}, without its call of native code where dry friction mostly is: at 0 and ±1. */
    public static double tanh(double x) {
        return x == 0 ? x : x > FLAT_TANH ? 1 : x < -FLAT_TANH ? -1 : Math.tanh(x);
    }

    /** Ignores the sign of a zero, which depends on how terms were arranged and would turn π into −π. */
    public static double atan2(double y, double x) {
        return Math.atan2(y + 0.0, x + 0.0);
    }

    /** Returns 1/pivot, or 0 if the pivot shows that its row depends on earlier ones. */
    public static double pivotInverse(double pivot, double diagonal) {
        return pivot > DEPENDENT * diagonal ? 1 / pivot : 0;
    }

    /** Returns a parameter's given value, or its default if NaN says that it has none. */
    public static double givenOr(double given, double byDefault) {
        return Double.isNaN(given) ? byDefault : given;
    }
}
