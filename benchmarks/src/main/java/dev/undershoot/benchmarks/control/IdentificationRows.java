package dev.undershoot.benchmarks.control;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.ResultTable;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.identification.Identification;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.scenario.LogFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Times the fit of the EMPS stage's recording in a new JVM, from reading the log to the validated result. */
public final class IdentificationRows {
    private static final String MEASURE = "identify, EMPS";
    private static final double PUBLISHED_MASS = 95.1089;
    private static final double MOST_SECONDS = 10;

    private static final String STAGE = """
            parameters: {M: 50, Fv: 100, Fc: 10, offset: 0}
            coordinates: {q: 0}
            equations: {mass: [[M]], forces: [-Fv*der(q) - offset]}
            forces: [{type: friction, coordinate: q, value: Fc}]
            inputs: {force: q}
            """;

    private IdentificationRows() {}

    public static void run(Bench bench) throws IOException {
        ResultTable table = bench.table();
        Path log = bench.inRepository("../shared/measurements/emps-estimation.csv");
        if (!Files.exists(log)) {
            table.skip(MEASURE, "the recording is not in ../shared/measurements");
            return;
        }
        Path model = Files.writeString(bench.work("emps.model.yaml"), STAGE);
        double[] found = Bench.numbers(bench.java(List.of(), IdentificationRows.class, model, log.toAbsolutePath()));
        table.agree(MEASURE, new double[] {found[2]}, new double[] {PUBLISHED_MASS}, 0.01);
        table.row(
                ResultTable.format("%s: %.0f rows, 4 parameters", MEASURE, found[1]),
                ResultTable.time(found[0]),
                "",
                "",
                table.target("under 10 s", found[0] < MOST_SECONDS));
    }

    /** Takes the model file and the log. Prints the seconds, the rows and the mass. */
    public static void main(String[] arguments) {
        Model model = ModelReader.read(Path.of(arguments[0]));
        Mechanism stage = ModelLoader.withUserCache()
                .load(model, () -> Derivation.of(model).equations());
        long start = System.nanoTime();
        MotionLog log = LogFile.read(Path.of(arguments[1]), stage, Map.of()).log();
        ParameterFit fit = new Identification(stage, List.of("M", "Fv", "Fc", "offset"))
                .log(log)
                .run();
        System.out.println(Bench.text(
                (System.nanoTime() - start) / 1e9,
                log.times().length,
                fit.get("M").value()));
    }
}
