package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.ResultTable;
import dev.undershoot.modeling.reading.ModelReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Times the way from a file to a compiled class, from the start of a JVM to its end. */
public final class DerivationRows {
    private final Bench bench;
    private final ResultTable table;

    public DerivationRows(Bench bench) {
        this.bench = bench;
        table = bench.table();
    }

    public void againstSympy() throws IOException {
        Optional<Path> urdf = Robot.IIWA.prepare(bench);
        if (urdf.isEmpty()) {
            return;
        }
        String measure = "iiwa, file to class, cold";
        double ours = coldLoad(urdf.get());
        table.row(measure, ResultTable.time(ours), "", "", table.target("under 10 s", ours < 10));
        if (!bench.quick()) {
            try {
                runSympy(measure, ours, urdf.get());
            } catch (IOException e) {
                table.skip(measure + ", SymPy", String.valueOf(e.getMessage()));
            }
        }
    }

    private void runSympy(String measure, double ours, Path urdf) throws IOException {
        Arm arm = Arm.of(ModelReader.read(urdf));
        int joints = arm.links().size();
        double[] printed = Bench.numbers(bench.run(
                System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                bench.peer("kane.py"),
                Files.writeString(bench.work("states.txt"), States.text(joints)),
                Files.writeString(bench.work("links.txt"), arm.table())));
        table.agree(measure + ", SymPy", firstAnswer(urdf), Arrays.copyOfRange(printed, 2, printed.length), 1e-9);
        table.row(
                measure,
                ResultTable.time(ours),
                ResultTable.format(
                        "SymPy for M and f, %s and %,.0f operations", ResultTable.time(printed[0]), printed[1]),
                ResultTable.ratio(ours, printed[0]),
                table.target("5x faster", 5 * ours <= printed[0]));
    }

    public void scaling() throws IOException {
        double thirty = chain(30);
        table.row(
                "30 joints, file to class, cold",
                ResultTable.time(thirty),
                "",
                "",
                table.target("under 30 s", thirty < 30));
        if (!bench.quick()) {
            double seventy = chain(70);
            table.row(
                    "70 joints, file to class, cold",
                    ResultTable.time(seventy),
                    "30 joints",
                    ResultTable.format("%.2fx the time", seventy / thirty),
                    table.target(
                            "under 120 s in 2 GB, and 5.4x like M", seventy < 120 && seventy / thirty <= 49 / 9.0));
            double longest = chain(200);
            table.row(
                    "200 joints, file to class, cold",
                    ResultTable.time(longest),
                    "70 joints",
                    ResultTable.format("%.2fx the time", longest / seventy),
                    "");
        }
    }

    private double chain(int joints) throws IOException {
        return coldLoad(Files.writeString(bench.work("chain" + joints + ".urdf"), RandomChain.urdf(joints)));
    }

    private double coldLoad(Path urdf) throws IOException {
        long start = System.nanoTime();
        String printed = bench.java(List.of(), ColdLoad.class, urdf, bench.work("empty-cache-" + start));
        double seconds = (System.nanoTime() - start) / 1e9;
        table.agree(urdf.getFileName() + ", Mecano", Bench.numbers(printed), firstAnswer(urdf), 1e-8);
        return seconds;
    }

    private double[] firstAnswer(Path urdf) throws IOException {
        double[] all = MecanoAnswers.of(bench, urdf, Task.FORWARD).get(0);
        return Arrays.copyOf(all, all.length / States.COUNT);
    }
}
