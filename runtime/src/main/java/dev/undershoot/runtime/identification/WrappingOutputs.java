package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the outputs that jump by a whole turn somewhere, as atan2 does. Only their errors may drop whole turns: for an
 * output in millimetres or degrees, 2π is an error like any other.
 */
final class WrappingOutputs {
    private static final double TURN = 2 * Math.PI;

    /** So many straight lines between states are searched at each of these distances from the starting guess. */
    private static final int LINES = 24;

    private static final double[] REACHES = {1, 4, 30, 1000};

    /** A line is cut into parts, the steepest part is cut again, and so on, until only a jump is left. */
    private static final int PARTS = 8;

    private static final int CUTS = 12;

    private WrappingOutputs() {}

    /** Returns those among the names that are such outputs. */
    static Set<String> among(List<String> names, Mechanism mechanism) {
        Mechanism model = mechanism.copy();
        Set<String> wrapping = new HashSet<>();
        for (String name : names) {
            if (!model.signature().states().contains(name)
                    && wraps(model, model.signature().outputs().indexOf(name))) {
                wrapping.add(name);
            }
        }
        return wrapping;
    }

    private static boolean wraps(Mechanism model, int output) {
        double[] q = model.startingGuess();
        double[] v = new double[q.length];
        double[] y = new double[model.signature().outputs().size()];
        double[] guess = Vectors.concat(q, v);
        double[] x = new double[guess.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int line = 0; line < LINES * REACHES.length; line++) {
            double reach = REACHES[line % REACHES.length];
            double[] from = random.doubles(x.length, -reach, reach).toArray();
            double[] to = random.doubles(x.length, -reach, reach).toArray();
            double jump = steepestJump(share -> {
                Arrays.setAll(x, i -> guess[i] + from[i] + share * (to[i] - from[i]));
                Vectors.split(x, q, v);
                model.outputs(q, v, y);
                return y[output];
            });
            if (Math.abs(jump - TURN) < 1e-6) {
                return true;
            }
        }
        return false;
    }

    /** Returns the change that is left across a tiny part of the range from 0 to 1. */
    private static double steepestJump(DoubleUnaryOperator function) {
        double[] changes = new double[PARTS];
        double start = 0;
        double width = 1;
        for (int cut = 0; cut < CUTS; cut++) {
            width /= PARTS;
            double before = function.applyAsDouble(start);
            for (int part = 0; part < PARTS; part++) {
                double after = function.applyAsDouble(start + (part + 1) * width);
                changes[part] = after - before;
                before = after;
            }
            start += width * Vectors.indexOfLargest(changes);
        }
        return Vectors.largest(changes);
    }
}
