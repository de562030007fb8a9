package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.funnel.LawChoice;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks the figures of either law that minimise the worst cumulative error over uncertain plants, within the limits and
 * the accuracy, and with the rig's period and hardware. It starts from the rig's design and the automatic one, tunes on
 * the hardest plants, and checks on fresh ones. A fresh plant that fails joins the hard ones for another round.
 */
public final class Tuning {
    /** The plants among which the hard ones are sought: enough for the corners of six parameters. */
    private static final int SCOUTS = 64;

    /** Every design is run on each of these, so they are few. */
    private static final int HARD_PLANTS = 6;

    /** A design that fails on one plant in fifty is all but sure to fail on one of these. */
    private static final int FRESH_PLANTS = 200;

    /** Each round costs as much as the first. */
    private static final int ROUNDS = 3;

    /** Where both laws are sound, the one that starts worse gets this share of the other's generations. */
    private static final double RUNNER_UP_SHARE = 0.2;

    private final Rig rig;
    private final Uncertainty uncertainty;
    private final Mode mode;
    private int generations = 50;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = (done, total) -> {};
    private int tried;
    private int planned;

    /** Prepares to tune the rig's first run that has feedback, or else its combined run. */
    public Tuning(Rig rig, Uncertainty uncertainty) {
        this.rig = rig;
        this.uncertainty = uncertainty;
        mode = rig.modes().stream().filter(Mode::hasFeedback).findFirst().orElse(Mode.COMBINED);
    }

    /** Sets how long the search goes on, in generations of 12 designs. The default is 50. */
    public Tuning generations(int count) {
        SetupException.requirePositive("generations", count);
        generations = count;
        return this;
    }

    /** Sets the seed of the search and of the plants. The default is 1. */
    public Tuning seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the number of threads, on which the result does not depend. The default is one for each core. */
    public Tuning threads(int count) {
        threads = Workers.requireThreads(count);
        return this;
    }

    /** Sets who hears of each design that is tried. */
    public Tuning progress(Progress listener) {
        progress = listener;
        return this;
    }

    /**
     * Tunes, and returns the check on plants that it did not tune on. The design is that of the result's rig.
     *
     * @throws NoSolutionException if it finds no design that holds for every plant; the message says what binds
     */
    public SweepResult run() {
        tried = 0;
        planned = 0;
        Rig first = withAutomaticDesignIfAny();
        List<ControlDesign> starts = new ArrayList<>(Stream.of(first, rig)
                .flatMap(source -> Stream.concat(source.controlDesign().stream(), source.design().stream()))
                .filter(design -> design.knobs() > 0)
                .distinct()
                .toList());
        List<ControlDesign> untuned = List.copyOf(starts);
        Rig rough = first.rough().recording(Set.of(Quantity.INPUT));
        List<Map<String, Double>> hard = hardPlants(rough);
        try (Workers workers = new Workers(threads)) {
            for (int round = 1; ; round++) {
                Rig tuned = rig.withDesign(search(starts, new TuningCost(rough, mode, hard, workers, untuned), round));
                requireAcceptable(sweep(tuned, hard));
                SweepResult check =
                        sweep(tuned, uncertainty.plants(rig.model(), rig.plant(), FRESH_PLANTS, seed + round, false));
                if (check.worst().acceptable() || round == ROUNDS) {
                    return requireAcceptable(check);
                }
                hard.add(check.worst().parameters());
                Stream.concat(tuned.controlDesign().stream(), tuned.design().stream())
                        .distinct()
                        .forEach(starts::add);
            }
        }
    }

    private Rig withAutomaticDesignIfAny() {
        try {
            return rig.withAutomaticDesign(uncertainty);
        } catch (NoSolutionException none) {
            if (rig.controlDesign().filter(design -> design.knobs() > 0).isEmpty()) {
                throw none;
            }
            return rig;
        }
    }

    /** Searches each law that has a start. The choice keeps the tuned funnel design, even where LQR does better. */
    private LawChoice search(List<ControlDesign> starts, TuningCost cost, int round) {
        Comparator<TuningSearch> byCost = Comparator.comparingDouble(TuningSearch::bestCost);
        List<TuningSearch> searches = starts.stream()
                .collect(Collectors.groupingBy(design -> design.law().kind(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofOneLaw -> new TuningSearch(ofOneLaw, cost))
                .sorted(byCost)
                .toList();
        int fewer = (int) Math.ceil(RUNNER_UP_SHARE * generations);
        planned = tried + (generations + (searches.size() - 1) * fewer) * TuningSearch.POPULATION + searches.size();
        for (int i = 0; i < searches.size(); i++) {
            searches.get(i).improve(i == 0 ? generations : fewer, seed + round, this::tick);
        }
        return new LawChoice(
                Collections.min(searches, byCost).best(),
                searches.stream()
                        .flatMap(search -> LawChoice.of(search.best()).funnel().stream())
                        .findFirst());
    }

    /** The plants with the largest errors, and the one that needs most of each input. */
    private List<Map<String, Double>> hardPlants(Rig rough) {
        int corners = uncertainty.parameters().size() <= 2
                ? 1 << uncertainty.parameters().size()
                : SCOUTS;
        List<Trial> scouts = sweep(rough, uncertainty.plants(rig.model(), rig.plant(), corners, seed, true))
                .trials();
        List<Trial> hard = new ArrayList<>(scouts.stream()
                .sorted(SweepResult.BADNESS.reversed())
                .limit(HARD_PLANTS)
                .toList());
        for (String input : rig.model().signature().inputs()) {
            if (rig.limits().containsKey(input)) {
                scouts.stream()
                        .max(Comparator.comparingDouble(trial -> peak(trial, input)))
                        .ifPresent(hard::add);
            }
        }
        return new ArrayList<>(hard.stream().map(Trial::parameters).distinct().toList());
    }

    private SweepResult sweep(Rig candidate, List<Map<String, Double>> plants) {
        return new Sweep(candidate, uncertainty).mode(mode).threads(threads).run(plants);
    }

    private SweepResult requireAcceptable(SweepResult result) {
        Trial worst = result.worst();
        ControlDesign design = result.rig().controlDesign().orElseThrow();
        String none = "No " + (design instanceof FunnelDesign ? "funnels" : "gains")
                + " were found that hold for every plant. With the best ones";
        String failure = none + " and " + worst.yaml();
        if (worst.ok() && design.instability().isPresent()) {
            throw new NoSolutionException(none + ", the check along the path fails. "
                    + design.instability().get());
        } else if (!worst.ok()) {
            throw new NoSolutionException(
                    failure + ", the run " + worst.status().phrase() + ". " + worst.message());
        } else if (worst.acceptable()) {
            return result;
        }
        String input = worst.limitsPassed().get(0);
        int index = rig.model().signature().inputs().indexOf(input);
        double alone = Vectors.largest(
                rig.inverse().orElseThrow().sample(rig.duration() / 1000).values(Quantity.INPUT)[index]);
        throw new NoSolutionException(failure + ", the limit on " + input + " binds: it needs "
                + Text.brief(peak(worst, input)) + " where "
                + Text.brief(rig.limits().getOrDefault(input, 0.0))
                + " is allowed, and the model itself needs " + Text.brief(alone)
                + ". Raise that limit, slow the move down or narrow the ranges");
    }

    private double peak(Trial trial, String input) {
        return trial.peakInput().isEmpty()
                ? 0
                : trial.peakInput().get(rig.model().signature().inputs().indexOf(input));
    }

    private void tick() {
        tried++;
        progress.advanced(tried, Math.max(tried, planned));
    }
}
