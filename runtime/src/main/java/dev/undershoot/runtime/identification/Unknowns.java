package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What is fitted, as one vector: the named parameters, and last the inputs' delay beyond the hardware's. */
final class Unknowns {
    final List<String> names;
    final double[] guess;

    private final Mechanism model;

    /** The later names are set only where they differ from the guess, so that dependent ones still follow. */
    private final int alwaysSet;

    private final double knownDelay;
    private final Predicate<Map<String, Double>> physical;

    Unknowns(Mechanism model, List<String> names, double knownDelay, Predicate<Map<String, Double>> physical) {
        this(model, names, names.size(), knownDelay, physical);
    }

    private Unknowns(
            Mechanism model,
            List<String> names,
            int alwaysSet,
            double knownDelay,
            Predicate<Map<String, Double>> physical) {
        this.alwaysSet = alwaysSet;
        this.model = model;
        this.names = names;
        this.knownDelay = knownDelay;
        this.physical = physical;
        double[] all = model.parameterValues();
        guess = new double[names.size() + 1];
        for (int i = 0; i < names.size(); i++) {
            guess[i] = all[model.signature().parameters().indexOf(names.get(i))];
        }
    }

    /** Returns these unknowns with further parameters after them. Its guess is the model at the given values. */
    Unknowns with(List<String> further, double[] values) {
        List<String> all = Stream.concat(names.stream(), further.stream()).toList();
        return new Unknowns(changed(values), all, names.size(), knownDelay + values[delayIndex()], physical);
    }

    int delayIndex() {
        return names.size();
    }

    private Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (i < alwaysSet || values[i] != guess[i]) {
                named.put(names.get(i), values[i]);
            }
        }
        return named;
    }

    Mechanism changed(double[] values) {
        return model.with(named(values));
    }

    /** Returns the model at these values, if its equations are finite there. */
    Optional<Candidate> candidate(double[] values) {
        try {
            return Optional.of(new Candidate(changed(values), knownDelay + values[delayIndex()]));
        } catch (SetupException notFinite) {
            return Optional.empty();
        }
    }

    /** Tells whether the values pass the caller's checks, and leave M positive and no friction negative in each state. */
    boolean arePhysical(double[] values, List<double[]> states) {
        Optional<Candidate> candidate = candidate(values);
        // An input that acted before it was logged could tell the filter of noise that is yet to come.
        if (candidate.isEmpty() || candidate.get().delay() < 0) {
            return false;
        }
        Mechanism changed = candidate.get().model();
        ConstraintManifold manifold = new ConstraintManifold(changed, changed.startingGuess());
        int n = changed.signature().coordinates().size();
        double[] q = new double[n];
        double[] v = new double[n];
        double[] levels = new double[n];
        for (double[] x : states) {
            Vectors.split(x, q, v);
            changed.frictionLevels(q, v, levels);
            if (!manifold.factorAt(q) || Arrays.stream(levels).anyMatch(level -> level < 0)) {
                return false;
            }
        }
        return physical.test(named(values));
    }

    static double[] moved(double[] values, int index, double change) {
        double[] moved = values.clone();
        moved[index] += change;
        return moved;
    }
}
