package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.linalg.Matrices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.simple.SimpleMatrix;

/**
 * First-order sensitivity: how much of the error's variance a curve in one parameter explains. The error grows to both
 * sides of the model's value, where a straight line would see nothing, so the curve is a quartic. In a small
 * sample parameters vary together by chance, so each is fitted to what the stronger ones have left.
 */
final class Influence {
    private static final int TERMS = 5;

    private Influence() {}

    static Map<String, Double> of(List<String> parameters, List<Trial> trials) {
        double worst = trials.stream()
                .mapToDouble(trial -> trial.keptTrack() ? trial.integralError().orElse(0) : 0)
                .max()
                .orElse(0);
        // A plant that failed counts as twice as bad as any that did not.
        double[] errors = trials.stream()
                .mapToDouble(trial -> trial.keptTrack() ? trial.integralError().orElse(0) : worst > 0 ? 2 * worst : 1)
                .toArray();
        SimpleMatrix spread =
                Matrices.column(errors).minus(Arrays.stream(errors).average().orElse(0));
        Map<String, Double> shares = new LinkedHashMap<>();
        if (trials.size() >= 3 * TERMS && spread.normF() > 1e-9 * worst) {
            Map<String, Double> alone = new HashMap<>();
            parameters.forEach(
                    name -> alone.put(name, fitted(name, trials, spread).normF()));
            Map<String, Double> found = new LinkedHashMap<>();
            SimpleMatrix left = spread;
            for (String name : largestFirst(parameters, alone)) {
                SimpleMatrix part = fitted(name, trials, left);
                found.put(name, part.dot(part) / spread.dot(spread));
                left = left.minus(part);
            }
            largestFirst(parameters, found).forEach(name -> shares.put(name, found.getOrDefault(name, 0.0)));
        }
        return Collections.unmodifiableMap(shares);
    }

    private static List<String> largestFirst(List<String> names, Map<String, Double> sizes) {
        return names.stream()
                .sorted(Comparator.comparingDouble(name -> -sizes.getOrDefault(name, 0.0)))
                .toList();
    }

    private static SimpleMatrix fitted(String name, List<Trial> trials, SimpleMatrix spread) {
        double[] values = trials.stream()
                .mapToDouble(trial -> Objects.requireNonNull(trial.parameters().get(name)))
                .toArray();
        double low = Arrays.stream(values).min().orElse(0);
        double width = Arrays.stream(values).max().orElse(0) - low;
        SimpleMatrix powers = new SimpleMatrix(values.length, TERMS);
        for (int row = 0; row < values.length && width > 0; row++) {
            for (int k = 0; k < TERMS; k++) {
                powers.set(row, k, Math.pow(2 * (values[row] - low) / width - 1, k));
            }
        }
        SimpleMatrix normal = Matrices.pseudoInverse(powers.transpose().mult(powers), 1e-12, 0);
        return powers.mult(normal.mult(powers.transpose().mult(spread)));
    }
}
