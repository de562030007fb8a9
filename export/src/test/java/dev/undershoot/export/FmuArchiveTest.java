package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.codegen.c.Precision;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.simulation.Trajectory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import no.ntnu.ihb.fmi4j.FmiStatus;
import no.ntnu.ihb.fmi4j.importer.fmi2.AbstractModelInstance;
import no.ntnu.ihb.fmi4j.importer.fmi2.CoSimulationSlave;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import no.ntnu.ihb.fmi4j.importer.fmi2.ModelExchangeInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The units in FMI4j, an importer that is not ours. */
class FmuArchiveTest {
    private static final Path ARM = Derived.SAMPLES.resolve("loop-arm.model.yaml");

    @Test
    void theCoupledUnitsTrackAsOurOwnRunDoes(@TempDir Path folder) throws IOException {
        Designed designed = Designed.of(ARM, """
                plant: {m3: 4.1}
                duration: 1.5
                sample: 0.001
                tolerance: 1e-9
                reference: {space: task, waypoints: [{t: 0, at: [1.6, -0.6]}, {t: 1, at: [0.9, -0.9]}]}
                feedback: {period: 0.001, law: lqr, bandwidth: 25, integral_rate: 5, estimator_bandwidth: 100, estimator_doubt: 1}
                hardware: {sensors: {s1: {}, s2: {}, gamma: {}}}
                """, folder);
        Trajectory ours = designed.tried().run().trajectory();
        double[] times = ours.times();
        CSource law = designed.asC(Precision.DOUBLE);
        try (Fmu plantUnit = load(designed.subject().asC("plant"));
                Fmu lawUnit = load(law)) {
            ModelExchangeInstance plant = plantUnit.asModelExchangeFmu().newInstance("plant");
            CoSimulationSlave controller = lawUnit.asCoSimulationFmu().newInstance();
            set(plant, "m3", 4.1);
            designed.subject()
                    .equations()
                    .structure()
                    .coordinates()
                    .forEach(name -> set(plant, name, ours.column(name)[0]));
            start(plant);
            assertThat(controller.simpleSetup()).isTrue();
            double[] y2 = new double[times.length];
            for (int k = 0; k < times.length; k++) {
                y2[k] = get(plant, "y2");
                designed.tried().law().sensors().forEach(sensor -> set(controller, sensor, get(plant, sensor)));
                // Half a period at a time, so that every other call has nothing to do.
                assertThat(controller.doStep(k * 0.001, 0.0005) && controller.doStep((k + 0.5) * 0.001, 0.0005))
                        .isTrue();
                List.of("u1", "u2").forEach(input -> set(plant, input, get(controller, input)));
                rungeKutta(plant, 10, 0.001);
            }
            assertThat(y2).containsExactly(ours.column("y2"), within(1e-7));
            assertThat(get(plant, "delta")).isEqualTo(0.5);
        }
        Tools.assertNoWarning(sources(FmuArchive.of(law, Optional.empty())));
    }

    @Test
    void aCoarseIntegratorStaysOnTheConstraints() throws IOException {
        Derived arm = Derived.of(ARM);
        Mechanism longer = arm.mechanism().with(Map.of("L3", 0.6, "L1", 0.55));
        try (Fmu unit = load(arm.asC("plant"))) {
            ModelExchangeInstance plant = unit.asModelExchangeFmu().newInstance("plant");
            set(plant, "L3", 0.6);
            set(plant, "L1", 0.55);
            Assembly assembly = new Assembly(longer);
            double[] x = assembly.assemble(assembly.operatingPoint(), Map.of(), Map.of("s1", 1.0))
                    .x();
            for (int i = 0; i < x.length; i++) {
                // A start that was typed to five digits is moved onto the constraints without a word.
                set(plant, longer.signature().states().get(i), Math.rint(x[i] * 1e5) / 1e5);
            }
            start(plant);
            assertThat(get(plant, "delta")).isCloseTo(1.2 / 2.2, within(1e-15));
            double[] gaps = new double[2];
            for (int k = 0; k < 100; k++) {
                rungeKutta(plant, x.length, 0.03);
                plant.getContinuousStates(x);
                longer.constraints(Arrays.copyOf(x, 5), gaps, new double[10]);
                assertThat(Vectors.largest(gaps)).isLessThan(1e-8);
            }
            assertThat(Math.abs(x[0])).isGreaterThan(0.1);
            assertThat(plant.writeReal(reference(plant, "L3"), new double[] {1}))
                    .isEqualTo(FmiStatus.Error);
        }
    }

    @Test
    void awkwardNamesAreKeptApartAndTheArchiveIsTheSameEachTime() throws IOException {
        CSource awkward = Derived.of(Derived.OWN.resolve("awkward.model.yaml")).asC("awkward");
        byte[] bytes = FmuArchive.of(awkward, Optional.of(Tools.compiler()));
        assertThat(FmuArchive.of(awkward, Optional.of(Tools.compiler()))).isEqualTo(bytes);
        Tools.assertNoWarning(sources(bytes));
        try (Fmu unit = load(awkward)) {
            ModelExchangeInstance model = unit.asModelExchangeFmu().newInstance("model");
            assertThat(model.getModelVariables())
                    .extracting(variable -> variable.getName())
                    .doesNotHaveDuplicates()
                    .contains("θ", "θ_output", "der(der(θ))", "α", "friction_speed");
            set(model, "lambda", 1);
            assertThat(model.simpleSetup()).as("a division by zero").isFalse();
        }
    }

    private static Fmu load(CSource source) throws IOException {
        assumeTrue(System.getProperty("os.arch").equals("amd64"), "FMI4j has a library for this processor only");
        return Fmu.Companion.from(source.name(), FmuArchive.of(source, Optional.of(Tools.compiler())));
    }

    private static Map<String, String> sources(byte[] archive) throws IOException {
        Map<String, String> sources = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().startsWith("sources/")) {
                    sources.put(
                            entry.getName().substring("sources/".length()),
                            new String(zip.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
        }
        assertThat(sources).hasSize(3);
        return sources;
    }

    private static void start(ModelExchangeInstance plant) {
        plant.setupExperiment();
        plant.enterInitializationMode();
        plant.exitInitializationMode();
        assertThat(plant.getLastStatus()).isIn(FmiStatus.OK, FmiStatus.Warning);
        plant.newDiscreteStates();
        plant.enterContinuousTimeMode();
    }

    private static void rungeKutta(ModelExchangeInstance plant, int size, double h) {
        double[] start = new double[size];
        plant.getContinuousStates(start);
        double[] end = start.clone();
        double[] trial = new double[size];
        double[] rate = new double[size];
        for (double[] stage : new double[][] {{0, 1}, {0.5, 2}, {0.5, 2}, {1, 1}}) {
            Vectors.addScaled(start, h * stage[0], rate, trial);
            plant.setContinuousStates(trial);
            assertThat(plant.getDerivatives(rate)).isEqualTo(FmiStatus.OK);
            Vectors.addScaled(end, h * stage[1] / 6, rate, end);
        }
        plant.setContinuousStates(end);
        if (plant.completedIntegratorStep().getEnterEventMode()) {
            plant.enterEventMode();
            plant.newDiscreteStates();
            plant.enterContinuousTimeMode();
        }
    }

    private static long[] reference(AbstractModelInstance<?, ?> unit, String name) {
        return new long[] {unit.getModelVariables().getValueReference(name)};
    }

    private static void set(AbstractModelInstance<?, ?> unit, String name, double value) {
        assertThat(unit.writeReal(reference(unit, name), new double[] {value})).isEqualTo(FmiStatus.OK);
    }

    private static double get(AbstractModelInstance<?, ?> unit, String name) {
        double[] value = new double[1];
        assertThat(unit.readReal(reference(unit, name), value)).isEqualTo(FmiStatus.OK);
        return value[0];
    }
}
