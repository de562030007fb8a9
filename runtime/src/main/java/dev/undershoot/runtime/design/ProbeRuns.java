package dev.undershoot.runtime.design;

import dev.undershoot.runtime.design.ProbePlants.Probe;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs laws on the probe plants, quickly and to a few digits, with the hardware. No run is made twice. Once a first law
 * has been rated, any thread may rate others.
 */
public final class ProbeRuns {
    /** A search tries each law on this many plants: those on which the first law that it tried did worst. */
    private static final int HARDEST = 3;

    /** Enough to catch the peak of an error to a percent. */
    private static final int ROWS = 400;

    private final DesignProblem problem;
    private final Simulation simulation;
    private final Simulation judged;
    private final Probe own;
    private final Map<Trial, ProbeResult> results = new ConcurrentHashMap<>();
    private List<Probe> all = List.of();
    private List<Probe> hardest = List.of();

    private record Trial(ControlLaw law, Probe probe) {}

    /** Prepares the runs. The plants are made when they are first needed. */
    public ProbeRuns(DesignProblem problem) {
        this.problem = problem;
        simulation = simulation();
        judged = simulation();
        Inverse inverse = problem.inverse;
        own = new Probe(inverse.model(), problem.initial, "its own model");
        inverse.path().ifPresent(path -> judged.reference(path).planned(inverse::state, inverse.controller()));
    }

    private Simulation simulation() {
        Simulation quick = new Simulation(problem.duration())
                .start(problem.start)
                .sample(problem.duration() / ROWS)
                .observations(ROWS)
                .tolerance(1e-6)
                .mostSteps(20_000)
                .typical(problem.inverse.extent());
        if (problem.period > 0) {
            quick.period(problem.period);
        }
        problem.hardware.ifPresent(quick::hardware);
        return quick.recording(Set.of(Quantity.OUTPUT, Quantity.INPUT, Quantity.FEEDBACK, Quantity.LEVEL_ERROR));
    }

    /** Runs a law on its own model, from the state in which runs start, under the verdict that a user's run gets. */
    public ProbeResult onModel(ControlLaw law) {
        return once(law, own, () -> judged.run(own.plant(), own.start(), law.controller()));
    }

    /** Runs a law on every probe plant. */
    public List<ProbeResult> onAll(ControlLaw law) {
        all = all.isEmpty() ? ProbePlants.of(problem) : all;
        return all.parallelStream().map(probe -> run(law, probe)).toList();
    }

    /** Returns what a user should know of how a law fares on the probe plants. */
    public List<String> notices(ControlLaw law) {
        List<ProbeResult> fared = onAll(law);
        ProbeResult worst = Collections.max(fared, Comparator.comparingDouble(ProbeResult::peakError));
        if (!worst.held()) {
            return List.of("The design holds its own model, but loses the path on " + worst.plant() + ". "
                    + DesignAdvice.forFragileLoop(problem) + ".");
        }
        for (int i = 0; i < problem.outputCount; i++) {
            int output = i;
            ProbeResult farthest =
                    Collections.max(fared, Comparator.comparingDouble(result -> result.peakErrors[output]));
            if (farthest.peakErrors[i] > problem.accuracy[i]) {
                return List.of("No design was found that keeps "
                        + problem.signature.outputs().get(i) + " within " + Text.brief(problem.accuracy[i]) + " on "
                        + farthest.plant() + ": it is off by " + Text.brief(farthest.peakErrors[i]) + " there.");
            }
        }
        return List.of();
    }

    /** Runs a law on the hardest plants, each only when its result is asked for. */
    Iterator<ProbeResult> onHardest(ControlLaw law) {
        if (hardest.isEmpty()) {
            List<ProbeResult> first = onAll(law);
            List<Integer> order = IntStream.range(0, all.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -first.get(i).peakError()))
                    .limit(HARDEST)
                    .toList();
            hardest = order.stream().map(all::get).toList();
        }
        return hardest.stream().map(probe -> run(law, probe)).iterator();
    }

    private ProbeResult run(ControlLaw law, Probe probe) {
        return once(
                law,
                probe,
                () -> simulation.run(
                        probe.plant(),
                        probe.start(),
                        law.hasEstimator() ? law.controller() : new RunawayGuard(problem, law.controller())));
    }

    private ProbeResult once(ControlLaw law, Probe probe, Supplier<Run> run) {
        Trial trial = new Trial(law, probe);
        // Unlike computeIfAbsent, this holds no lock while the run lasts.
        ProbeResult result = results.get(trial);
        if (result == null) {
            result = new ProbeResult(problem, probe.name(), run.get());
            results.put(trial, result);
        }
        return result;
    }
}
