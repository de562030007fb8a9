package dev.undershoot.export;

import dev.undershoot.codegen.c.Precision;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A scenario with its law, and the readings and commands of each step of its run. Each is designed once.
 */
record Designed(Derived subject, TriedLaw tried, List<double[]> readings, List<double[]> commands) {
    static final Path BENCH = Derived.SAMPLES.resolve("loop-arm-bench.scenario.yaml");

    private static final Map<Path, Designed> KNOWN = new ConcurrentHashMap<>();

    static Designed of(Path file) {
        return KNOWN.computeIfAbsent(file, unused -> design(Scenario.read(file)));
    }

    /** Designs for a model file and the rest of a scenario's text. */
    static Designed of(Path model, String rest, Path folder) throws IOException {
        return design(Scenario.read(
                Files.writeString(folder.resolve("own.scenario.yaml"), "model: '" + model + "'\n" + rest)));
    }

    private static Designed design(Scenario scenario) {
        Derived subject = Derived.of(scenario.model());
        return of(scenario, subject, subject.mechanism());
    }

    static Designed of(Scenario scenario, Derived subject, Mechanism generated) {
        Rig rig = scenario.experiment(generated).prepare();
        ControlLaw law = rig.law().orElseThrow();
        List<double[]> readings = new ArrayList<>();
        List<double[]> commands = new ArrayList<>();
        LawController controller = law.controller();
        SensorController recorded = (t, read, u) -> {
            boolean well = controller.step(t, read, u);
            readings.add(read.clone());
            commands.add(u.clone());
            return well;
        };
        return new Designed(subject, new TriedLaw(rig, law, rig.run(recorded, rig.plant())), readings, commands);
    }

    CSource asC(Precision precision) {
        return ControllerAsC.of("arm", precision, subject.model(), subject.equations(), tried);
    }

    /** Returns the same run, with another law to export. */
    Designed with(LawData other) {
        return new Designed(subject, new TriedLaw(tried.rig(), new ControlLaw(other), tried.run()), readings, commands);
    }

    /** Returns the commands that a compiled controller gives for the run's readings. */
    List<double[]> replay(PipedController controller) {
        List<double[]> replayed = new ArrayList<>();
        for (double[] read : readings) {
            double[] u = new double[commands.get(0).length];
            controller.status(read, u);
            replayed.add(u);
        }
        return replayed;
    }

    /** Returns the largest difference from the run's commands, as a share of the largest of those. */
    double deviation(List<double[]> others) {
        double peak = commands.stream().mapToDouble(Vectors::largest).max().orElseThrow();
        return IntStream.range(0, commands.size())
                .mapToDouble(k -> Vectors.largest(Vectors.difference(commands.get(k), others.get(k))) / peak)
                .max()
                .orElseThrow();
    }
}
