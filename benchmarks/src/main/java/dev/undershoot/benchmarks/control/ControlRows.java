package dev.undershoot.benchmarks.control;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.Jmh;
import dev.undershoot.benchmarks.harness.ResultTable;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Times the design loop on the paper's manipulator. */
public final class ControlRows {
    /** The integral errors of the combined and the feedback run, from an independent implementation in SciPy. */
    private static final double[] PAPERS_ERRORS = {0.053543, 0.089119};

    private static final int WARM_UP_ROUNDS = 250;

    private final Bench bench;
    private final ResultTable table;
    private final Path model;
    private final Experiments experiments;
    private final int plants;

    /** Also compiles the model, so that every row finds it in the cache. */
    public ControlRows(Bench bench) {
        this.bench = bench;
        table = bench.table();
        model = bench.inRepository("samples/src/main/models/loop-arm.model.yaml");
        experiments = new Experiments(bench.cache().toString(), model.toString());
        plants = bench.quick() ? 100 : 1000;
    }

    public void experiment() throws IOException {
        String measure = "the paper's experiment, warm";
        Outcome outcome = experiments.paper().run();
        double[] errors = {
            outcome.run(Mode.COMBINED).integralError().orElseThrow(),
            outcome.run(Mode.FEEDBACK).integralError().orElseThrow()
        };
        table.agree(measure + ", SciPy", errors, PAPERS_ERRORS, 0.005);
        double seconds = moves(0).seconds();
        table.row(measure, ResultTable.time(seconds), "", "", table.target("under 50 ms", seconds < 0.05));
    }

    public void step() throws IOException {
        Jmh step = Jmh.measure(bench, List.of(), StepBenchmark.class, WARM_UP_ROUNDS / 2, Map.of("model", model));
        // JMH's own few objects are spread over a round's calls; the smallest object has 16 bytes.
        table.row(
                "one controller step",
                ResultTable.format("%s, %.0f bytes", ResultTable.time(step.seconds()), step.bytes()),
                "",
                "",
                table.target("under 1 us, 0 bytes", step.seconds() < 1e-6 && step.bytes() < 0.5));
    }

    public void lawStep() throws IOException {
        Path scenario = model.resolveSibling("loop-arm-bench.scenario.yaml");
        Jmh step = Jmh.measure(bench, List.of(), LawStepBenchmark.class, WARM_UP_ROUNDS / 2, Map.of("model", scenario));
        table.row(
                "one step on three encoders, with the estimator",
                ResultTable.format("%s, %.0f bytes", ResultTable.time(step.seconds()), step.bytes()),
                "",
                "",
                table.target("under 2 us, 0 bytes", step.seconds() < 2e-6 && step.bytes() < 0.5));
    }

    public void horizon() throws IOException {
        Jmh brief = moves(2);
        Jmh tenfold = moves(20);
        double time = tenfold.seconds() / brief.seconds();
        double memory = tenfold.bytes() / brief.bytes();
        table.row(
                "inversion and simulation of 20 s",
                cost(tenfold),
                "2 s, " + cost(brief),
                ResultTable.format("%.1fx the time, %.1fx the memory", time, memory),
                table.target("at most 12x", time <= 12 && memory <= 12));
    }

    public void sweep() throws IOException {
        double[] figures = study("sweep");
        String measure = ResultTable.format("sweep of %,d plants in 64 MB", plants);
        table.row(
                measure,
                ResultTable.format("%s, %.0f ok", ResultTable.time(figures[0]), figures[1]),
                "",
                "",
                bench.quick() ? "" : table.target("under 15 s", figures[0] < 15));
        table.row(
                measure + ", memory kept",
                ResultTable.format("%.0f bytes a plant", figures[2]),
                "",
                "",
                table.target("one row each, under 1 kB", figures[2] < 1000));
    }

    public void tune() throws IOException {
        double[] figures = study("tune");
        table.row("tuning", ResultTable.time(figures[0]), "", "", table.target("under 60 s", figures[0] < 60));
        errorRow("tuned cumulative error", figures[1], PAPERS_ERRORS[0]);
        errorRow("tuned peak error", figures[2], 0.0973);
        table.row(
                "tuned, fresh plants that are ok",
                ResultTable.format("%,.0f of %,d", figures[3], plants),
                "",
                "",
                table.target("all", figures[3] == plants));
    }

    private void errorRow(String measure, double ours, double papers) {
        table.row(
                measure,
                ResultTable.format("%.4f", ours),
                ResultTable.format("the paper's design, %.4f", papers),
                ResultTable.format("%.2fx", ours / papers),
                table.target("at most half", 2 * ours <= papers));
    }

    private Jmh moves(int count) throws IOException {
        return Jmh.measure(
                bench, List.of(), ExperimentBenchmark.class, WARM_UP_ROUNDS, Map.of("model", model, "moves", count));
    }

    private double[] study(String kind) throws IOException {
        // A heap too small for the plants' trajectories, and a collector that leaves no garbage to be counted.
        List<String> options = List.of("-Xmx64m", "-XX:MarkSweepDeadRatio=0");
        return Bench.numbers(bench.java(options, Study.class, bench.cache(), model, kind, plants));
    }

    private static String cost(Jmh result) {
        return ResultTable.format("%s, %.1f MB allocated", ResultTable.time(result.seconds()), result.bytes() / 1e6);
    }
}
