package dev.undershoot.benchmarks.control;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Outcome;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Inversion, design and simulation. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ExperimentBenchmark {
    /** The number of moves to and fro, or 0 for the paper's experiment. */
    @Param("0")
    public int moves;

    private Experiment experiment;

    @Setup
    public void describe(ArmState arm) {
        experiment = moves == 0 ? arm.experiments().paper() : arm.experiments().toAndFro(moves);
    }

    @Benchmark
    public Outcome run() {
        Outcome outcome = experiment.run();
        if (!outcome.ok()) {
            throw new IllegalStateException(outcome.summaryJson());
        }
        return outcome;
    }
}
