package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Searches from the guesses, on the rows that are not held out. Where the sensors leave part of the pose unseen, a
 * filter may settle on a false motion of that part, so other starts are tried, and the likeliest end wins.
 */
final class SearchStarts {
    private static final int FURTHER_STARTS = 7;

    /** Enough to tell a start that leads somewhere from one that does not. */
    private static final int TRIAL_ROUNDS = 15;

    /** A model that is doubted less keeps the unseen part from wandering, but forgives less in the guesses. */
    private static final double[] DOUBTS = {0.03, 1, 10};

    /** Ends whose surprise differs by less than this are one end. Once so many starts lead to the best, it stands. */
    private static final double SAME_SURPRISE = 10;

    private static final int CONFIRMATIONS = 3;

    /** Per row: an end that is only this much more surprising is a rival, since neither filter is exact. */
    private static final double RIVAL_SURPRISE = 0.05;

    private final Recordings data;
    private final Unknowns unknowns;
    private final Runnable afterRound;
    private final List<End> ends = new ArrayList<>();
    private @Nullable ParameterSearch best;
    private double leastSurprise = Double.POSITIVE_INFINITY;
    private @Nullable NoSolutionException firstFailure;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record End(double[] values, double surprise) {}

    SearchStarts(Recordings data, Unknowns unknowns, Runnable afterRound) {
        this.data = data;
        this.unknowns = unknowns;
        this.afterRound = afterRound;
    }

    /** Returns the best search, settled as far as it will. */
    ParameterSearch best(Signature model) {
        List<String> velocities = model.states()
                .subList(model.coordinates().size(), model.states().size());
        long positions =
                data.sensors.stream().filter(name -> !velocities.contains(name)).count();
        boolean partlyUnseen =
                positions < model.coordinates().size() - model.constraints().size();
        attempt(unknowns.guess, 1);
        SplittableRandom random = new SplittableRandom(1);
        for (int start = 0; start < FURTHER_STARTS && (best == null || (partlyUnseen && inDoubt(best))); start++) {
            double[] values = unknowns.guess.clone();
            for (int i = 0; i < values.length && start > 0; i++) {
                values[i] *= Math.pow(2, random.nextInt(-1, 2));
            }
            if (unknowns.arePhysical(values, best == null ? List.of() : best.tracks.samples())) {
                attempt(values, DOUBTS[start % DOUBTS.length]);
            }
        }
        ParameterSearch search = best;
        if (search == null) {
            throw Objects.requireNonNull(firstFailure);
        }
        search.settle(Recordings::fittedFirst);
        if (search.freeDelayIfWrong(Recordings::fittedFirst)) {
            search.settle(Recordings::fittedFirst);
        }
        return search;
    }

    private void attempt(double[] values, double doubt) {
        try {
            ParameterSearch search = new ParameterSearch(data, unknowns, values, doubt, afterRound);
            search.settle(Recordings::fittedFirst, TRIAL_ROUNDS);
            double surprise = search.errors().surprise(search.values, Recordings::fittedFirst);
            ends.add(new End(search.values.clone(), surprise));
            if (best == null || surprise < leastSurprise) {
                best = search;
                leastSurprise = surprise;
            }
        } catch (NoSolutionException lost) {
            firstFailure = firstFailure == null ? lost : firstFailure;
        }
    }

    /** Returns, for each unknown, half the span of its values at the ends that rival the best; 0 if that is not in doubt. */
    double[] disagreement(ParameterSearch search) {
        double[] spread = new double[search.values.length];
        if (ends.size() > 1 && inDoubt(search)) {
            for (End end : ends) {
                boolean rival = end.surprise < leastSurprise + RIVAL_SURPRISE * data.rows();
                for (int i = 0; i < unknowns.names.size() && rival; i++) {
                    spread[i] = Math.max(spread[i], Math.abs(end.values[i] - search.values[i]) / 2);
                }
            }
        }
        return spread;
    }

    /** No other start can do better than to leave only the sensors' noise. */
    private boolean inDoubt(ParameterSearch search) {
        return ends.stream()
                                .filter(end -> end.surprise < leastSurprise + SAME_SURPRISE)
                                .count()
                        < CONFIRMATIONS
                && SegmentSimulation.of(search).scores().stream().anyMatch(Validation.Score::clearOfNoise);
    }
}
