package dev.undershoot.benchmarks.feedforward;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.Jmh;
import dev.undershoot.benchmarks.harness.ResultTable;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Times the optimal feedforward, and how it grows with the horizon. */
public final class FeedforwardRows {
    /** The force and the torque at t = 1 s, from the crane's flat closed form. */
    private static final double[] CLOSED_FORM = {473.531, 144.740};

    private static final int WARM_UP_ROUNDS = 250;

    private FeedforwardRows() {}

    public static void run(Bench bench) throws IOException {
        ResultTable table = bench.table();
        CraneBenchmark lift = new CraneBenchmark();
        lift.cache = bench.cache().toString();
        lift.model =
                bench.inRepository("samples/src/main/models/crane.model.yaml").toString();
        lift.moves = 1;
        lift.load();
        double[] u = new double[2];
        lift.invert().input(1, u);
        String measure = "the crane's optimal feedforward, warm";
        table.agree(measure + ", closed form", u, CLOSED_FORM, 1e-3);
        Jmh one = measure(bench, lift.model, 1);
        table.row(measure, ResultTable.time(one.seconds()), "", "", table.target("under 0.3 s", one.seconds() < 0.3));
        // The way back is a harder move than the way there, so whole round trips are compared.
        Jmh brief = measure(bench, lift.model, 2);
        Jmh tenfold = measure(bench, lift.model, 20);
        double time = tenfold.seconds() / brief.seconds();
        double memory = tenfold.bytes() / brief.bytes();
        table.row(
                "the same for ten round trips in 120 s",
                ResultTable.time(tenfold.seconds()),
                "one in 12 s, " + ResultTable.time(brief.seconds()),
                ResultTable.format("%.1fx the time, %.1fx the memory", time, memory),
                table.target("at most 12x", time <= 12 && memory <= 12));
    }

    private static Jmh measure(Bench bench, String model, int moves) throws IOException {
        return Jmh.measure(
                bench, List.of(), CraneBenchmark.class, WARM_UP_ROUNDS, Map.of("model", model, "moves", moves));
    }
}
