package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.bvp.PanelTable;
import java.util.Arrays;

/** The gain κ and the boundary 1/φ of one error level. Before t = 0 the boundary stays as it is at 0. */
public sealed interface FunnelLevel {
    /** Returns κ. */
    double gain();

    /** Computes as many Taylor coefficients of φ as {@code phi} holds. Allocates nothing. */
    void series(double t, double[] phi);

    /** Returns whether the series is the same at all times. */
    default boolean constant() {
        return false;
    }

    /** Returns a level without a boundary, whose gain is κ whatever the error. */
    static FunnelLevel unbounded(double gain) {
        return new Exponential(gain, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }

    /** The boundary (start − end)·exp(−rate·t) + end. */
    record Exponential(double gain, double start, double end, double rate) implements FunnelLevel {
        @Override
        public boolean constant() {
            return start == end;
        }

        @Override
        public void series(double t, double[] phi) {
            double decaying = start == end ? 0 : (start - end) * (t > 0 ? Math.exp(-rate * t) : 1);
            phi[0] = 1 / (decaying + end);
            for (int k = 1; k < phi.length; k++) {
                double term = t < 0 ? 0 : decaying;
                double sum = 0;
                for (int j = 1; j <= k; j++) {
                    term *= -rate / j;
                    sum += term * phi[k - j];
                }
                phi[k] = -sum * phi[0];
            }
        }
    }

    /** Any other boundary, as the Taylor coefficients of φ from 0 to the duration. After that it stays as it is. */
    record Tabulated(double gain, PanelTable coefficients, double duration) implements FunnelLevel {
        @Override
        public void series(double t, double[] phi) {
            coefficients.evaluate(t, 0, phi);
            phi[0] = Math.max(0, phi[0]);
            if (t < 0 || t > duration) {
                Arrays.fill(phi, 1, phi.length, 0);
            }
        }
    }
}
