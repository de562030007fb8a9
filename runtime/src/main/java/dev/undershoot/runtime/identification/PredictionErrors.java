package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The least-squares problem that one pass of the filter sets: all weighted errors as a function of the unknowns. */
record PredictionErrors(Recordings data, Unknowns unknowns, List<FilterGains> passes) {
    /** In an unknown's scale. So short a step rarely spans a corner of the friction, and is still clear of rounding. */
    private static final double DIFFERENCE_STEP = 1e-6;

    /** In deviations of the errors: a start whose whole spread does less than this is not seen. */
    private static final double FAINTEST_START = 0.05;

    /** Returns the sum of the squared errors in some blocks. It is not finite where the model has no motion. */
    double cost(double[] values, IntPredicate blocks) {
        double cost = 0;
        for (FilterGains pass : passes) {
            double[] errors = errors(pass, values);
            for (int at = 0; at < errors.length; at++) {
                boolean counts = blocks.test(data.blockOf(pass.stretch(), at / data.sensors.size()));
                cost += (counts ? 1 : 0) * errors[at] * errors[at];
            }
        }
        return cost;
    }

    /** Returns −2 log of the likelihood of the readings in some blocks, but for a constant. */
    double surprise(double[] values, IntPredicate blocks) {
        double surprise = cost(values, blocks);
        for (FilterGains pass : passes) {
            for (int at = 0; at < pass.weights().length; at++) {
                if (pass.weights()[at] > 0 && blocks.test(data.blockOf(pass.stretch(), at / data.sensors.size()))) {
                    surprise -= 2 * Math.log(pass.weights()[at]);
                }
            }
        }
        return surprise;
    }

    /** Returns the same problem with steps of half the length. */
    PredictionErrors refined() {
        return new PredictionErrors(
                data, unknowns, passes.stream().map(FilterGains::refined).toList());
    }

    /** Returns how far the errors at two sets of values are apart. */
    double distance(double[] values, double[] others) {
        return Math.sqrt(passes.stream()
                .mapToDouble(pass -> Math.pow(Vectors.distance(errors(pass, values), errors(pass, others)), 2))
                .sum());
    }

    /** Differentiates by the first so many unknowns, each in its scale. */
    BlockSums linearize(double[] values, double[] scales, int count) {
        return linearize(values, scales, count, new double[0]);
    }

    /**
     * Does the same, less whatever another start of each stretch would do as well. The filter's doubt of its start is
     * finite, and would otherwise pass for knowledge, such as of a spring's rest from a body that no sensor sees.
     *
     * @param startSpread the scale of each entry of the start
     */
    BlockSums linearize(double[] values, double[] scales, int count, double[] startSpread) {
        BlockSums sums = new BlockSums(values.length);
        for (FilterGains pass : passes) {
            double[] errors = errors(pass, values);
            double[][] columns = IntStream.rangeClosed(0, values.length)
                    .parallel()
                    .mapToObj(i -> i < count
                            ? derivative(pass, values, errors, i, scales[i])
                            : i < values.length ? new double[errors.length] : errors)
                    .toArray(double[][]::new);
            for (double[] effect : startEffects(pass, values, startSpread)) {
                Arrays.stream(columns).forEach(column -> remove(effect, column));
            }
            sums.add(pass, columns);
        }
        return sums;
    }

    /** Returns an orthonormal basis of what the start does to the errors. */
    private List<double[]> startEffects(FilterGains pass, double[] values, double[] spread) {
        List<double[]> basis = new ArrayList<>();
        for (int i = 0; i < spread.length; i++) {
            double step = DIFFERENCE_STEP * spread[i];
            double[] effect = Vectors.difference(
                    errors(pass.startingIn(Unknowns.moved(pass.start(), i, step)), values),
                    errors(pass.startingIn(Unknowns.moved(pass.start(), i, -step)), values));
            basis.forEach(earlier -> remove(earlier, effect));
            double size = Vectors.norm(effect);
            if (size > FAINTEST_START * DIFFERENCE_STEP) {
                Arrays.setAll(effect, at -> effect[at] / size);
                basis.add(effect);
            }
        }
        return basis;
    }

    private static void remove(double[] unit, double[] column) {
        Vectors.addScaled(column, -Vectors.dot(unit, column), unit, column);
    }

    private double[] derivative(FilterGains pass, double[] values, double[] errors, int index, double scale) {
        double step = DIFFERENCE_STEP * scale;
        double[] above = errors(pass, Unknowns.moved(values, index, step));
        // Zero is where most parameters stop being physical.
        boolean passesZero = values[index] >= 0 && values[index] < step;
        double[] below = passesZero ? errors : errors(pass, Unknowns.moved(values, index, -step));
        double[] high = Vectors.finite(above) ? above : errors;
        double[] low = Vectors.finite(below) ? below : errors;
        int sides = (Vectors.finite(above) ? 1 : 0) + (Vectors.finite(below) && !passesZero ? 1 : 0);
        if (sides == 0) {
            // A class whose parameters are frozen refuses any change, and says why.
            unknowns.changed(Unknowns.moved(values, index, step));
            throw new NoSolutionException("The model has no finite motion beside "
                    + Text.assignments(unknowns.names, values) + ". Start from other values");
        }
        double[] derivative = new double[errors.length];
        Vectors.addScaled(derivative, 1 / (sides * DIFFERENCE_STEP), Vectors.difference(high, low), derivative);
        return derivative;
    }

    private double[] errors(FilterGains pass, double[] values) {
        Optional<Candidate> candidate = unknowns.candidate(values);
        return candidate.isPresent()
                ? pass.errors(candidate.get())
                : IntStream.range(0, pass.weights().length)
                        .mapToDouble(at -> Double.NaN)
                        .toArray();
    }
}
