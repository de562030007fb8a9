package dev.undershoot.benchmarks.export;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.ResultTable;
import dev.undershoot.export.Export;
import dev.undershoot.export.ExportOptions;
import dev.undershoot.export.Exported;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Replays the readings of the bench arm's run through its controller: in Java, in C, and on an emulated Cortex-M4F. */
public final class ExportRows {
    private final Bench bench;
    private final Path file;
    private final Scenario scenario;
    private final List<double[]> readings = new ArrayList<>();

    public ExportRows(Bench bench) {
        this.bench = bench;
        file = bench.inRepository("samples/src/main/models/loop-arm-bench.scenario.yaml");
        scenario = Scenario.read(file);
    }

    /** Writes an export into the benchmarks' folder. */
    public static void write(Export export, Bench bench) throws IOException {
        Exported exported = export.build(stage -> {});
        for (Path path : export.paths()) {
            Files.write(bench.work(path.toString()), exported.content(path));
        }
    }

    public void run() throws IOException {
        Rig rig = scenario.experiment().prepare();
        ControlLaw law = rig.law().orElseThrow();
        LawController controller = law.controller();
        SensorController recorded = (t, read, u) -> readings.add(read.clone()) && controller.step(read, u);
        rig.run(recorded, rig.plant());
        againstJava(law);
        onCortexM4();
    }

    private void againstJava(ControlLaw law) throws IOException {
        int rounds = bench.quick() ? 100 : 1000;
        LawController controller = law.controller();
        double[][] commands =
                new double[readings.size()][law.model().signature().inputs().size()];
        double java = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            controller.reset();
            long begin = System.nanoTime();
            for (int k = 0; k < commands.length; k++) {
                controller.step(readings.get(k), commands[k]);
            }
            java = Math.min(java, (System.nanoTime() - begin) * 1e-9 / commands.length);
        }
        export(false);
        Files.writeString(bench.work("readings.txt"), Bench.text(flat(readings)));
        bench.run("gcc", "-O2", "-ffp-contract=off", "-I.", "-o", "step", bench.peer("step.c"), "arm.c", "-lm");
        double[] printed = Bench.numbers(bench.run(bench.work("step"), commands.length, rounds));
        String measure = "one step of the bench arm's exported C";
        bench.table().agree(measure, flat(List.of(commands)), Arrays.copyOfRange(printed, 1, printed.length), 1e-9);
        bench.table()
                .row(
                        measure,
                        ResultTable.time(printed[0]),
                        "Java, " + ResultTable.time(java),
                        ResultTable.ratio(printed[0], java),
                        "");
    }

    private void onCortexM4() throws IOException {
        String measure = "the same in single precision, on a Cortex-M4F";
        export(true);
        double[] all = flat(readings);
        ByteBuffer floats = ByteBuffer.allocate(all.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(all).forEach(reading -> floats.putFloat((float) reading));
        Files.write(bench.work("readings.bin"), floats.array());
        try {
            double[] figures =
                    Bench.numbers(bench.run("sh", bench.inRepository("export/src/test/resources/cortex-m4/run")));
            String size = ResultTable.format("%.1f kB of flash, %.1f kB of RAM", figures[0] / 1000, figures[1] / 1000);
            String work = ResultTable.format("%,.0f instructions a step, %,.0f in the first", figures[3], figures[2]);
            bench.table().row(measure, size + ", " + work, "", "", "");
        } catch (IOException absent) {
            bench.table().skip(measure, String.valueOf(absent.getMessage()));
        }
    }

    private void export(boolean single) throws IOException {
        write(Export.of(file, scenario, new ExportOptions(ExportOptions.Target.C, Optional.of("arm"), single)), bench);
    }

    private static double[] flat(List<double[]> rows) {
        return rows.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
