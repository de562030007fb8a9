package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least factor on a move's times at which its feedforward keeps within the limits. It brackets the factor by
 * doubling, and then interpolates the logarithm of the load, which is a line where inertia dominates.
 */
final class TimingSearch {
    /** The factor stays within this multiple of 1, either way. */
    private static final double FARTHEST = 16_384;

    /** A load that changes by less than this share when the times double is all but static. */
    private static final double STATIC = 5e-3;

    /** A move without an inverse is tried at most this many times slower. */
    private static final double SLOWEST_RETRY = 16;

    /** Where the move ends for lack of an inverse, each try is a failed solve, so the edge is found only this well. */
    private static final double EDGE = 0.03;

    /** The peaks of an optimal feedforward are good to this share. */
    private static final double OPTIMAL_ACCURACY = 1e-3;

    private static final int MOST_TRIES = 30;

    private final DoubleFunction<Inverse> invert;
    private final MotionBounds limits;
    private final double wanted;

    /** One factor with its inverse and the logarithm of its load, which is infinite without an inverse. */
    private record Try(double factor, @Nullable Inverse inverse, double excess) {}

    /**
     * Prepares a search.
     *
     * @param invert gives the inverse at a factor, which pays no heed to the limits on speeds and inputs
     * @param tolerance the share of a limit that may stay unused, if the inverses are that accurate
     */
    TimingSearch(DoubleFunction<Inverse> invert, MotionBounds limits, double tolerance) {
        this.invert = invert;
        this.limits = limits;
        wanted = tolerance;
    }

    /**
     * Returns the fastest inverse that fits.
     *
     * @throws NoSolutionException if no timing fits
     * @throws SetupException if every timing does
     */
    Inverse fastest() {
        Try slow = attempt(1);
        Try fast = slow;
        while (slow.excess > 0) {
            fast = slow;
            slow = attempt(2 * fast.factor);
            double drop = fast.excess - slow.excess;
            if (slow.inverse != null
                    && slow.excess > 0
                    && (slow.factor >= FARTHEST || (Math.abs(drop) < STATIC && slow.excess > drop))) {
                throw hopeless(slow.inverse);
            }
        }
        while (fast.excess <= 0) {
            if (fast.factor < 1 / FARTHEST) {
                throw new SetupException(
                        "reference.timing",
                        "No limit slows this move down, so it has no fastest timing. Give limits for the inputs that drive it");
            }
            slow = fast;
            fast = attempt(slow.factor / 2);
        }
        return narrow(fast, slow);
    }

    /** The Illinois variant of the false position. */
    private Inverse narrow(Try tooFast, Try fitting) {
        double tolerance = Objects.requireNonNull(fitting.inverse).method() == InversionMethod.EXACT
                ? wanted
                : Math.max(wanted, OPTIMAL_ACCURACY);
        Try fast = tooFast;
        Try slow = fitting;
        double fastWeight = 1;
        double slowWeight = 1;
        int lastSide = 0;
        for (int tries = 0;
                tries < MOST_TRIES
                        && slow.excess < -tolerance
                        && slow.factor / fast.factor > 1 + (fast.inverse == null ? EDGE : tolerance / 10);
                tries++) {
            double above = fastWeight * (fast.excess + tolerance / 2);
            double below = -slowWeight * (slow.excess + tolerance / 2);
            double share = Double.isFinite(above + below) ? above / (above + below) : 0.5;
            Try next = attempt(fast.factor * Math.pow(slow.factor / fast.factor, share));
            boolean fits = next.excess <= 0;
            fastWeight = fits ? fastWeight / (lastSide > 0 ? 2 : 1) : 1;
            slowWeight = fits ? 1 : slowWeight / (lastSide < 0 ? 2 : 1);
            lastSide = fits ? 1 : -1;
            slow = fits ? next : slow;
            fast = fits ? fast : next;
        }
        Inverse found = Objects.requireNonNull(slow.inverse);
        return fast.inverse != null || slow.excess >= -tolerance
                ? found
                : found.noting(List.of("A faster timing has no inverse, so the feedforward uses only "
                        + Math.round(100 * Math.exp(slow.excess)) + " % of what the limits allow."));
    }

    private Try attempt(double factor) {
        try {
            Inverse inverse = invert.apply(factor);
            return new Try(
                    factor,
                    inverse,
                    Math.log(Math.max(0, limits.heaviest(inverse.table()).load())));
        } catch (InversionFailure failure) {
            if (factor >= SLOWEST_RETRY || (factor >= 1 && failure.speed() == 0)) {
                throw failure;
            }
            return new Try(factor, null, Double.POSITIVE_INFINITY);
        }
    }

    /** Reports the pose that is too heavy, at its time in the move as it was given. */
    private InversionFailure hopeless(Inverse slow) {
        MotionBounds.Peak peak = limits.heaviest(slow.table());
        double t = Math.max(0, Math.min(peak.time(), slow.path().orElseThrow().restsFrom()));
        double[] times = Arrays.stream(slow.mesh())
                .filter(edge -> edge <= t)
                .map(edge -> edge / slow.timeScale())
                .toArray();
        List<double[]> states = Arrays.stream(times)
                .mapToObj(each -> slow.state(each * slow.timeScale()).x())
                .toList();
        Mechanism model = slow.model();
        return new InversionFailure(
                new MotionBounds.Peak(peak.name(), peak.bound(), t / slow.timeScale(), peak.value()).holdingMessage()
                        + ", which has "
                        + Text.assignments(
                                model.signature().coordinates(), slow.state(t).q()),
                InversionFailure.trajectory(
                        model, slow.path().orElseThrow().slowedBy(1 / slow.timeScale()), times, states),
                t / slow.timeScale(),
                peak.name(),
                0);
    }
}
