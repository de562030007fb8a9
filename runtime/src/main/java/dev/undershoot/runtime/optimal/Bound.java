package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One side of the range of a coordinate, a velocity or an input.
 *
 * @param channel the place in (q, v, u)
 * @param side 1 for a highest value, and -1 for a lowest one
 */
public record Bound(int channel, int side, double value) {
    /** Returns the finite bounds among the model's ranges and speed limits and the inputs' largest magnitudes. */
    public static List<Bound> of(Mechanism model, double[] inputLimits) {
        double[] magnitudes = Vectors.concat(model.speedLimits(), inputLimits);
        double[] highs = Vectors.concat(model.upperBounds(), magnitudes);
        double[] lows = Vectors.concat(
                model.lowerBounds(),
                Arrays.stream(magnitudes).map(each -> -each).toArray());
        return IntStream.range(0, highs.length)
                .boxed()
                .flatMap(i -> Stream.of(new Bound(i, 1, highs[i]), new Bound(i, -1, lows[i])))
                .filter(bound -> Double.isFinite(bound.value))
                .toList();
    }

    /** Returns by how much a value passes the bound. It is negative inside. */
    public double excess(double actual) {
        return side * (actual - value);
    }
}
