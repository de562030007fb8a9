package dev.undershoot.benchmarks.command;

import dev.undershoot.benchmarks.dynamics.RandomChain;
import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.ResultTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Times whole processes, in turns with those of another checkout if there is one. Each figure is the best turn. */
public final class CommandRows {
    static final String MODELS = "samples/src/main/models/";

    private final Bench bench;
    private final Path own;
    private final @Nullable Path other;

    public CommandRows(Bench bench, @Nullable Path other) {
        this.bench = bench;
        own = bench.inRepository("");
        this.other = other == null ? null : other.toAbsolutePath();
    }

    public void run() throws IOException {
        int plants = bench.quick() ? 100 : 1000;
        Path out = bench.work("results");
        compare(
                "`run` of the paper's scenario, cached",
                10,
                true,
                best -> lead(best, 1),
                root -> List.of(
                        launcher(root),
                        "run",
                        root.resolve(MODELS + "loop-arm-paper.scenario.yaml"),
                        "--out",
                        out.resolve("run" + root.hashCode())));
        for (String name : List.of("loop-arm", "loop-arm-bench")) {
            String scenario = MODELS + name + ".scenario.yaml";
            compare(
                    ResultTable.format("`sweep` of %,d plants, %s", plants, name),
                    6,
                    other != null && Files.exists(other.resolve(scenario)),
                    best -> name.endsWith("bench") ? bench.table().target("under 10 s", best[0] < 10) : lead(best, 2.5),
                    root -> List.of(
                            launcher(root),
                            "sweep",
                            root.resolve(scenario),
                            "--samples",
                            plants,
                            "--out",
                            out.resolve(name + root.hashCode())));
        }
        for (int joints : bench.quick() ? new int[] {20} : new int[] {70, 200}) {
            Path urdf = Files.writeString(bench.work("chain" + joints + ".urdf"), RandomChain.urdf(joints));
            String pose = "--q=" + String.join(",", Collections.nCopies(joints, "0.1"));
            compare(
                    "`eval` of " + joints + " joints, cold",
                    2,
                    true,
                    best -> lead(best, 3),
                    root -> List.of(
                            "env",
                            "UNDERSHOOT_CACHE=" + bench.work("empty-cache-" + System.nanoTime()),
                            launcher(root),
                            "eval",
                            urdf,
                            pose));
        }
    }

    /** Returns the target of being some times faster, which is meant for the release as the other checkout. */
    private String lead(double[] best, double times) {
        return best.length == 1
                ? ""
                : bench.table().target(ResultTable.ratio(1, times) + " or better", times * best[0] <= best[1]);
    }

    private void compare(
            String measure,
            int turns,
            boolean withOther,
            Function<double[], String> target,
            Function<Path, List<Object>> command)
            throws IOException {
        List<Path> roots = new ArrayList<>(List.of(own));
        if (withOther && other != null) {
            roots.add(other);
        }
        double[] best = new double[roots.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        // The first turn may also build the checkout and fill the cache.
        for (int turn = 0; turn < (bench.quick() ? 2 : turns); turn++) {
            for (int i = 0; i < best.length; i++) {
                long start = System.nanoTime();
                bench.run(command.apply(roots.get(i)).toArray());
                best[i] = Math.min(best[i], (System.nanoTime() - start) / 1e9);
            }
        }
        boolean alone = best.length == 1;
        bench.table()
                .row(
                        measure,
                        ResultTable.time(best[0]),
                        alone ? "" : "the other checkout, " + ResultTable.time(best[1]),
                        alone ? "" : ResultTable.ratio(best[0], best[1]),
                        bench.quick() ? "" : target.apply(best));
    }

    private static Path launcher(Path root) {
        return root.resolve("undershoot");
    }
}
