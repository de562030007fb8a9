package dev.undershoot.runtime.design;

import dev.undershoot.runtime.design.ProbePlants.Probe;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Runs laws on the probe plants, quickly and to a few digits, with the hardware. For one thread. */
public final class ProbeRuns {
    /** A search tries each law on this many plants: those on which the first law that it tried did worst. */
    private static final int HARDEST = 3;

    /** Enough to catch the peak of an error to a percent. */
    private static final int ROWS = 400;

    private final DesignProblem problem;
    private final Simulation simulation;
    private final Simulation judged;
    private List<Probe> all = List.of();
    private List<Probe> hardest = List.of();

    /** Prepares the runs. The plants are made when they are first needed. */
    public ProbeRuns(DesignProblem problem) {
        this.problem = problem;
        simulation = simulation();
        judged = simulation();
        Inverse inverse = problem.inverse;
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
        return quick;
    }

    /** Runs a law on its own model, from the state in which runs start, under the verdict that a user's run gets. */
    public ProbeResult onModel(ControlLaw law) {
        return new ProbeResult(
                problem, "its own model", judged.run(problem.inverse.model(), problem.initial, law.controller()));
    }

    /** Runs a law on every probe plant. */
    public List<ProbeResult> onAll(ControlLaw law) {
        all = all.isEmpty() ? ProbePlants.of(problem) : all;
        return all.stream().map(probe -> run(law, probe)).toList();
    }

    /** Runs a law on the hardest plants, each only when its result is asked for. */
    Iterator<ProbeResult> onHardest(ControlLaw law) {
        if (hardest.isEmpty()) {
            List<ProbeResult> results = onAll(law);
            List<Integer> order = IntStream.range(0, all.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -results.get(i).peakError()))
                    .limit(HARDEST)
                    .toList();
            hardest = order.stream().map(all::get).toList();
            return order.stream().map(results::get).iterator();
        }
        return hardest.stream().map(probe -> run(law, probe)).iterator();
    }

    private ProbeResult run(ControlLaw law, Probe probe) {
        return new ProbeResult(problem, probe.name(), simulation.run(probe.plant(), probe.start(), law.controller()));
    }
}
