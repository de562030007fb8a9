package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Moves, and comparisons of their inverses. */
final class InverseChecks {
    /** The largest second derivative of 126s⁵ − 420s⁶ + 540s⁷ − 315s⁸ + 70s⁹, which is 2520 (s − s²)³ (1 − 2s). */
    static final double PEAK_ACCELERATION = 2520 * Math.pow(3.0 / 14, 3) / Math.sqrt(7);

    private InverseChecks() {}

    /** Returns a move from the origin. */
    static Reference move(double time, double... to) {
        return Reference.waypoints(new Waypoint(0, new double[to.length]), new Waypoint(time, to));
    }

    static Feedforward optimal() {
        return new Feedforward().method(InversionMethod.OPTIMAL);
    }

    static Inverse limited(
            Feedforward settings, Mechanism model, Reference reference, double duration, String input, double limit) {
        return settings.invert(
                model, reference, duration, new Assembly(model).operatingPoint(), 1e-8, Map.of(input, limit));
    }

    static double input(Inverse inverse, int index, double t) {
        double[] u = new double[inverse.model().signature().inputs().size()];
        inverse.input(t, u);
        return u[index];
    }

    static double peak(Inverse inverse, String column) {
        return Vectors.largest(inverse.sample(inverse.duration() / 4000).column(column));
    }

    /** Returns the largest gap between an input and its right value, as a share of the latter's peak. */
    static double inputError(Inverse inverse, int index, DoubleUnaryOperator right) {
        double gap = 0;
        double peak = 0;
        for (double t = inverse.start(); t < inverse.duration(); t += inverse.duration() / 2003) {
            gap = Math.max(gap, Math.abs(input(inverse, index, t) - right.applyAsDouble(t)));
            peak = Math.max(peak, Math.abs(right.applyAsDouble(t)));
        }
        return gap / peak;
    }

    static double derivative(Inverse inverse, int order, double t) {
        return inverse.path().orElseThrow().derivatives(t)[order];
    }
}
