package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.LocalModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** A linearised mechanism behind its actuators. Its state is z, each lagging actuator's output, and a further delay's. */
final class SampledPlant {
    /**
     * The denominator of the fourth-order Padé approximant of a delay, from the constant term on. Its phase is right to a
     * degree up to half a turn, and beyond that no loop is stable.
     */
    private static final double[] PADE = {1680, 840, 180, 20};

    final SimpleMatrix a;
    final SimpleMatrix b;
    private final Map<Double, HeldStep> steps = new ConcurrentHashMap<>();

    /** Takes a further delay on every input, or 0. */
    SampledPlant(LocalModel local, double[] lags, double delay) {
        int m = lags.length;
        int[] lagging = lagging(lags);
        int first = local.frame().size() + lagging.length;
        int size = first + (delay > 0 ? m * PADE.length : 0);
        a = new SimpleMatrix(size, size);
        a.insertIntoThis(0, 0, local.a());
        SimpleMatrix direct = new SimpleMatrix(size, m);
        direct.insertIntoThis(0, 0, local.b());
        for (int i = 0; i < lagging.length; i++) {
            int row = local.frame().size() + i;
            a.setColumn(row, direct.getColumn(lagging[i]));
            a.set(row, row, -1 / lags[lagging[i]]);
            direct.setColumn(lagging[i], new SimpleMatrix(size, 1));
            direct.set(row, lagging[i], 1 / lags[lagging[i]]);
        }
        b = direct.copy();
        for (int input = 0; input < m && delay > 0; input++) {
            int at = first + input * PADE.length;
            int last = at + PADE.length - 1;
            b.set(last, input, 1 / delay);
            for (int k = 0; k < PADE.length; k++) {
                // The numerator is the denominator with its odd terms negated.
                a.setColumn(at + k, direct.getColumn(input).scale(k % 2 == 1 ? -2 * PADE[k] : 0));
                a.set(last, at + k, -PADE[k] / delay);
                if (k > 0) {
                    a.set(at + k - 1, at + k, 1 / delay);
                }
            }
        }
    }

    /** Returns the inputs that have a lag. */
    static int[] lagging(double[] lags) {
        return IntStream.range(0, lags.length).filter(i -> lags[i] > 0).toArray();
    }

    /** Returns one step with the input held. */
    HeldStep over(double time) {
        return steps.computeIfAbsent(time, length -> HeldStep.of(a, b, length));
    }
}
