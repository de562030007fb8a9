package dev.undershoot.runtime.design;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A compass search for a law's few figures, in factors of 2 and then of √2. It climbs the first direction, which is the
 * bandwidth of the whole loop, for as long as that pays, and tries the others only if the result is not yet sufficient.
 *
 * <p>Most steps are turned down, so spare processors rate those that would then come next. Such a rating counts only once
 * the search asks for it, and so the result does not depend on the machine.
 */
public final class DesignSearch {
    /** Where the first figures are unstable, the bandwidth is tried this many doublings and halvings away. */
    private static final int FARTHEST = 4;

    /** So many directions are tried in that way. */
    private static final int RESCUES = 4;

    /** If the best law fails along the path, so many of the best are checked. */
    private static final int CHECKED = 6;

    /** Two ratings closer than this are a tie, which the figures nearer to the first win. */
    private static final double TIE = 0.02;

    /** Steps of √2 about the best of the factors of 2 gain up to 0.3 on the samples. This much would halve the error. */
    private static final double MOST_FINE_GAIN = 0.7;

    /** The most laws that are run on the probes. Long runs and large models get fewer, so that a design takes seconds. */
    private static final int MOST_RATINGS = 24;

    private static final int FEWEST_RATINGS = 8;

    /** The work of a search, as steps times the square of the equations' size. It is counted, so results repeat. */
    private static final double MOST_WORK = 7e6;

    /** The work of the margins, for each cube of the number of commands on their way. */
    private static final double LOOP_WORK = 5;

    /** About the steps of a run under continuous control. */
    private static final double CONTINUOUS_STEPS = 2000;

    /** The most steps that are rated at once. Further ones would seldom be asked for. */
    private static final int MOST_AT_ONCE = 4;

    private final ProbeRuns probes;
    private final Family family;
    private final Map<List<Object>, FeedbackLoop> laws = new ConcurrentHashMap<>();
    private final Map<List<Double>, NoSolutionException> failures = new ConcurrentHashMap<>();
    private final Map<List<Double>, Candidate> tried = new LinkedHashMap<>();
    private final long budget;
    private final int atOnce;

    /** Steps from the best law so far that were rated before their turn. */
    private final Map<List<Double>, Candidate> ahead = new ConcurrentHashMap<>();

    /** The laws of one kind, by a search's figures. Any thread may ask. */
    public interface Family {
        /** Returns the values that fix the law. Floors and ceilings give many figures the same, and so one law. */
        List<Object> inEffect(double[] figures);

        /**
         * Assembles the law.
         *
         * @throws NoSolutionException if these figures give none
         */
        FeedbackLoop loop(double[] figures);
    }

    /** A move of the figures along one of the directions, by a factor. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Step(double[] direction, double factor) {}

    /** A law with its figures and its rating. The law is missing if the figures gave none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Candidate(double[] figures, Optional<FeedbackLoop> loop, DesignRating rating) {}

    /** Prepares one search. */
    public DesignSearch(DesignProblem problem, ProbeRuns probes, Family family) {
        this(
                problem,
                probes,
                family,
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
    }

    DesignSearch(DesignProblem problem, ProbeRuns probes, Family family, int atOnce) {
        this.atOnce = atOnce;
        this.probes = probes;
        this.family = family;
        double steps = Math.max(
                CONTINUOUS_STEPS, problem.period > 0 ? (problem.duration() - problem.start) / problem.period : 0);
        // The four stands for the work of a step that does not depend on the model.
        double work =
                steps * Math.pow(4.0 + problem.signature.coordinates().size() + problem.signature.multiplierCount(), 2);
        work += problem.onHardware()
                ? LOOP_WORK * Math.pow(problem.inputCount * problem.delay() / problem.period, 3)
                : 0;
        budget = Math.max(FEWEST_RATINGS, Math.min(MOST_RATINGS, Math.round(MOST_WORK / work)));
    }

    /**
     * Returns the best law that passes the check along the whole path and holds its own model.
     *
     * @param directions each has, for every figure, the power of a step's factor by which it is multiplied
     * @throws NoSolutionException if there is none; unless it advises, the message is a clause that says what went wrong
     *     with the best
     */
    public Candidate best(double[] first, List<double[]> directions) {
        return best(first, directions, Double.POSITIVE_INFINITY);
    }

    /** Does the same where only a law below some cost is of use. The fine steps are left out if they cannot get there. */
    Candidate best(double[] first, List<double[]> directions, double wanted) {
        Candidate best = rate(first, DesignRating.UNSTABLE);
        for (double[] direction : directions.subList(0, Math.min(RESCUES, directions.size()))) {
            for (int i = 0; i < 2 * FARTHEST && !best.rating.stable(); i++) {
                best = rate(
                        moved(first, direction, Math.pow(2, i % 2 == 0 ? -1 - i / 2 : 1 + i / 2)),
                        DesignRating.UNSTABLE);
            }
        }
        if (!best.rating.stable()) {
            throw failure(first);
        }
        Candidate coarse = climb(best, steps(directions, 2));
        boolean inReach = coarse.rating.cost() - MOST_FINE_GAIN < wanted;
        return firstSound(inReach ? climb(coarse, steps(directions, Math.sqrt(2))) : coarse);
    }

    /** Returns two rounds of steps up and down each direction. */
    private static List<Step> steps(List<double[]> directions, double factor) {
        List<Step> steps = new ArrayList<>();
        for (int round = 0; round < 2; round++) {
            for (double[] direction : directions) {
                steps.add(new Step(direction, factor));
                steps.add(new Step(direction, 1 / factor));
            }
        }
        return steps;
    }

    /** Takes each step for as long as it pays. A step up that has paid spares the step down that follows it. */
    private Candidate climb(Candidate from, List<Step> steps) {
        Candidate best = from;
        while (!steps.isEmpty() && !best.rating.sufficient() && ratingsLeft() > 0) {
            if (ahead.isEmpty()) {
                rateAhead(best, steps);
            }
            Step step = steps.get(0);
            Candidate next = rate(moved(best.figures, step.direction, step.factor), best.rating);
            if (next.rating.cost() < best.rating.cost() - TIE) {
                best = next;
                ahead.clear();
                if (steps.size() > 1 && steps.get(1).factor < 1) {
                    steps.remove(1);
                }
            } else {
                steps.remove(0);
            }
        }
        return best;
    }

    private long ratingsLeft() {
        return budget
                - tried.values().stream().filter(known -> known.rating.stable()).count();
    }

    private void rateAhead(Candidate best, List<Step> steps) {
        Set<List<Double>> known = new HashSet<>(tried.keySet());
        List<double[]> coming = new ArrayList<>();
        for (Step step : steps) {
            double[] figures = moved(best.figures, step.direction, step.factor);
            if (coming.size() == Math.min(atOnce, ratingsLeft())) {
                break;
            } else if (known.add(key(figures))) {
                coming.add(figures);
            }
        }
        coming.parallelStream().forEach(figures -> {
            try {
                ahead.put(key(figures), rated(figures, best.rating));
            } catch (RuntimeException early) {
                // It is thrown again if the search comes to these figures.
            }
        });
    }

    private Candidate firstSound(Candidate best) {
        Optional<String> fault = fault(best.loop.orElseThrow());
        if (fault.isEmpty()) {
            return best;
        }
        return tried.values().stream()
                .filter(candidate -> candidate.rating.stable())
                .sorted(Comparator.comparingDouble(candidate -> candidate.rating.cost()))
                .limit(CHECKED)
                .filter(candidate -> fault(candidate.loop.orElseThrow()).isEmpty())
                .findFirst()
                .map(this::ratedInFull)
                .orElseThrow(() -> new NoSolutionException(fault.get()));
    }

    /** The rating of a runner-up may have been cut short. */
    private Candidate ratedInFull(Candidate candidate) {
        return rated(candidate.figures, DesignRating.UNSTABLE);
    }

    /** Says why the first figures fail, where no others were stable either. */
    private NoSolutionException failure(double[] first) {
        NoSolutionException noLaw = failures.get(key(first));
        if (noLaw == null) {
            Optional<FeedbackLoop> loop = rate(first, DesignRating.UNSTABLE).loop;
            return new NoSolutionException(loop.flatMap(this::fault).orElse("it is unstable"));
        }
        return noLaw.advises() ? noLaw : new NoSolutionException("its gains cannot be computed");
    }

    private Optional<String> fault(FeedbackLoop loop) {
        return loop.instability()
                .or(() -> probes.onModel(loop.law()).held()
                        ? Optional.empty()
                        : Optional.of("it loses the path in a run on its own model"));
    }

    private Candidate rate(double[] figures, DesignRating rival) {
        return tried.computeIfAbsent(
                key(figures), key -> ahead.containsKey(key) ? ahead.remove(key) : rated(figures, rival));
    }

    private Candidate rated(double[] figures, DesignRating rival) {
        try {
            FeedbackLoop loop = laws.computeIfAbsent(family.inEffect(figures), key -> family.loop(figures));
            return new Candidate(figures, Optional.of(loop), DesignRating.of(loop, probes, rival));
        } catch (NoSolutionException noLaw) {
            failures.put(key(figures), noLaw);
            return new Candidate(figures, Optional.empty(), DesignRating.UNSTABLE);
        }
    }

    private static List<Double> key(double[] figures) {
        return Arrays.stream(figures)
                .map(figure -> Text.round(figure, 6))
                .boxed()
                .toList();
    }

    private static double[] moved(double[] figures, double[] direction, double factor) {
        return IntStream.range(0, figures.length)
                .mapToDouble(i -> figures[i] * Math.pow(factor, direction[i]))
                .toArray();
    }
}
