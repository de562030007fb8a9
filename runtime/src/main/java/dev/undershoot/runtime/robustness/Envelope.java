package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.Set;

/** The lowest and highest errors y − y_ref and inputs over all plants of a sweep, each for as long as its run lasted. */
public final class Envelope {
    /** What it reads of a run. */
    static final Set<Quantity> QUANTITIES = Set.of(Quantity.OUTPUT, Quantity.REFERENCE, Quantity.INPUT);

    private double[] times = new double[0];
    private final Band errors = new Band();
    private final Band inputs = new Band();

    Envelope() {}

    /** Returns the sample times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the band of y − y_ref, which has no components without a reference. */
    public Band errors() {
        return errors;
    }

    /** Returns the band of the inputs. */
    public Band inputs() {
        return inputs;
    }

    /** Minima and maxima do not depend on the order of the runs, so neither does the result on the threads. */
    void add(Trajectory run) {
        double[] own = run.times();
        double[][] error = run.values(Quantity.REFERENCE);
        double[][] outputs = run.values(Quantity.OUTPUT);
        for (int i = 0; i < error.length; i++) {
            Vectors.addScaled(outputs[i], -1, error[i], error[i]);
        }
        double[][] commands = run.values(Quantity.INPUT);
        synchronized (this) {
            times = own.length > times.length ? own : times;
            errors.widen(error);
            inputs.widen(commands);
        }
    }

    /** Bounds that are indexed by component and then by sample. */
    public static final class Band {
        private double[][] low = new double[0][];
        private double[][] high = new double[0][];

        private Band() {}

        /** Returns the lowest values. */
        public double[][] low() {
            return copy(low);
        }

        /** Returns the highest values. */
        public double[][] high() {
            return copy(high);
        }

        private void widen(double[][] values) {
            if (low.length == 0) {
                low = new double[values.length][0];
                high = new double[values.length][0];
            }
            for (int i = 0; i < values.length; i++) {
                low[i] = lengthened(low[i], values[i].length, Double.POSITIVE_INFINITY);
                high[i] = lengthened(high[i], values[i].length, Double.NEGATIVE_INFINITY);
                widen(low[i], high[i], values[i]);
            }
        }

        private static double[] lengthened(double[] edge, int length, double unset) {
            return length > edge.length ? Vectors.concat(edge, Vectors.filled(length - edge.length, unset)) : edge;
        }

        /** Adding zero makes −0 into 0, or the order of the runs would choose between them. */
        private static void widen(double[] low, double[] high, double[] values) {
            for (int k = 0; k < values.length; k++) {
                double value = values[k];
                if (value < low[k]) {
                    low[k] = value + 0.0;
                }
                if (value > high[k]) {
                    high[k] = value + 0.0;
                }
            }
        }

        private static double[][] copy(double[][] rows) {
            return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        }
    }
}
