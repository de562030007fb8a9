package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.c.Precision;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerAsCTest {
    private static final String SWING = """
            plant: {mp: 0.23}
            duration: 1.5
            reference: {waypoints: [{t: 0, at: [0]}, {t: 1, at: [0.2]}]}
            """;

    static List<String> samplesWithAController() throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.list(Derived.SAMPLES)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".scenario.yaml"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file).contains("\nreference:")) {
                    names.add(file.getFileName().toString());
                }
            }
        }
        return names;
    }

    @ParameterizedTest
    @MethodSource("samplesWithAController")
    void aSamplesReadingsGiveJavasCommands(String sample, @TempDir Path folder) throws IOException {
        Tools.compiler();
        Path file = Derived.SAMPLES.resolve(sample);
        String text = Files.readString(file);
        if (text.contains("period:")) {
            assertReplayed(Designed.of(file));
            Tools.assertNoWarning(Designed.of(file).asC(Precision.DOUBLE).files());
            return;
        }
        // A continuous sample needs a period. Where it leaves the gains open, giving them spares the search.
        String sampled = text.contains("\nfeedback:\n")
                ? text.replace("\nfeedback:\n", "\nfeedback:\n  period: 0.001\n")
                : text + "feedback: {period: 0.002, law: lqr, bandwidth: 15, integral_rate: 2}\n";
        String model = "model: '" + Derived.SAMPLES.toString().replace('\\', '/') + "/$1'";
        assertReplayed(Designed.of(
                Files.writeString(folder.resolve(sample), sampled.replaceFirst("(?m)^model: (\\S+)", model))));
    }

    /** A large model lacks straight-line forward dynamics. Taking that from a small one is quicker than designing for one. */
    @Test
    void anEstimatorThatRollsAndSolvesByLoopsGivesJavasCommands(@TempDir Path folder) throws IOException {
        Scenario scenario = Scenario.read(Files.writeString(folder.resolve("roll.scenario.yaml"), """
                model: '%s'
                duration: 2
                reference: {waypoints: [{t: 0, at: [a, 0]}, {t: 1.5, at: [a + 0.5, 0.1]}]}
                feedback: {period: 0.002, law: lqr, bandwidth: 10, integral: false, estimator_bandwidth: 50, estimator_doubt: 1}
                hardware: {delay: 0.003}
                """.formatted(
                        Derived.SAMPLES.resolve("wheeled-robot.model.yaml"))));
        Equations whole = Derived.of(scenario.model()).equations();
        Map<DerivedQuantity, Matrix> quantities = new EnumMap<>(whole.quantities());
        quantities.put(DerivedQuantity.FORWARD_DYNAMICS, Matrix.column(List.of()));
        Derived looped = new Derived(
                scenario.model(), new Equations(whole.name(), whole.structure(), whole.terms(), quantities));
        Designed designed =
                Designed.of(scenario, looped, ModelLoader.withCache(folder).load(looped.model(), looped::equations));

        assertThat(designed.asC(Precision.DOUBLE).code()).contains("solveDynamics(");
        assertReplayed(designed);
        Tools.assertNoWarning(designed.asC(Precision.SINGLE).files());
    }

    /** Each row takes branches of the step that no sample does. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "feedback: {period: 0.002, law: lqr, bandwidth: 10, integral: false}",
                "feedback: {period: 0.002, funnels: [{width: 2/(1 + t) + 1, gain: 10}, {start: 30, end: 20, rate: 1, gain: 20}, {width: 200, gain: 20}]}",
                "feedback: {period: 0.002, funnels: [{width: 2, gain: 5}, {width: 20, gain: 10}, {width: 200, gain: 20}], integral: true, integral_rate: 1, estimator_bandwidth: 100, estimator_doubt: 1}\nhardware: {delay: 0.003, sensors: {position: {noise: 1e-6}, theta: {}}}",
                "feedback: {period: 0.002, law: lqr, bandwidth: 10, integral_rate: 1, estimator_bandwidth: 100, estimator_doubt: 1}\nhardware: {actuators: {force: {limit: 20, lag: 0.004}}}"
            })
    void correctionsAndBadReadingsAreMetAsInJava(String settings, @TempDir Path folder) throws IOException {
        Designed plain = Designed.of(Derived.SAMPLES.resolve("cart-pole.model.yaml"), SWING + settings + "\n", folder);
        assertReplayed(plain);
        ControlLaw law = plain.tried().law();
        PanelTable correction = PanelTable.tabulate(
                new double[] {law.start(), 0, 1},
                law.sensors().size() + 1,
                (point, t, row) -> Arrays.setAll(row, i -> 1e-4 * Math.sin(t + i)));
        Designed designed = plain.with(law.data().corrected(Optional.of(correction)));
        Tools.assertNoWarning(designed.asC(Precision.SINGLE).files());
        LawController java = designed.tried().law().controller();
        double[] wrong = {Double.NaN, Double.POSITIVE_INFINITY, 3, -1e300};
        try (ScratchFolder built = new ScratchFolder(PipedController.files(designed.asC(Precision.DOUBLE)));
                PipedController c = start(built)) {
            for (int k = 0; k < 200; k++) {
                double[] readings = designed.readings().get(k).clone();
                readings[0] = k % 50 == 40 ? wrong[k / 50] : readings[0];
                double[] expected = new double[1];
                double[] u = new double[1];
                boolean well = java.step(readings, expected);
                int status = c.status(readings, u);
                assertThat(status == 0).as("step %d", k).isEqualTo(well);
                assertThat(status % 2 == 0).isEqualTo(Double.isFinite(readings[0]));
                assertThat(u[0]).isFinite().isCloseTo(expected[0], within(1e-9 * (1 + Math.abs(expected[0]))));
            }
        }
    }

    @Test
    void theBenchRunsOnACortexM4In64KilobytesOfFlashAnd4OfRam() throws IOException {
        Tools.require("arm-none-eabi-gcc");
        Tools.require("qemu-system-arm");
        Designed bench = Designed.of(Designed.BENCH);
        ByteBuffer readings =
                ByteBuffer.allocate(bench.readings().size() * 3 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bench.readings().stream()
                .flatMapToDouble(Arrays::stream)
                .forEach(reading -> readings.putFloat((float) reading));

        try (ScratchFolder folder =
                new ScratchFolder(bench.asC(Precision.SINGLE).files())) {
            Files.write(folder.path().resolve("readings.bin"), readings.array());
            double[] figures = Tools.numbers(folder.run(
                    List.of("sh", Derived.OWN.resolve("cortex-m4/run").toString())));

            ByteBuffer written = ByteBuffer.wrap(
                            Files.readAllBytes(folder.path().resolve("commands.bin")))
                    .order(ByteOrder.LITTLE_ENDIAN);
            List<double[]> commands = bench.commands().stream()
                    .map(step -> new double[] {written.getFloat(), written.getFloat()})
                    .toList();
            assertThat(bench.deviation(commands))
                    .isLessThan(effectOfOneRounding(bench))
                    .isLessThan(0.01);
            assertThat(figures[0]).as("flash").isLessThan(64_000);
            assertThat(figures[1]).as("RAM").isLessThan(4000);
            assertThat(folder.run(List.of("arm-none-eabi-nm", "board.elf"))).doesNotContain("__aeabi_dmul", "malloc");
        }
    }

    /**
     * Returns how far Java's own commands move if each sensor is off by what rounding to a float costs below 1 m or 1 rad. That is
     * what single precision means in a replay, where no loop takes out what the integrals sum of a rounding.
     */
    private static double effectOfOneRounding(Designed designed) {
        double sum = 0;
        for (int sensor = 0; sensor < designed.readings().get(0).length; sensor++) {
            LawController controller = designed.tried().law().controller();
            List<double[]> commands = new ArrayList<>();
            for (double[] readings : designed.readings()) {
                double[] shifted = readings.clone();
                shifted[sensor] += Math.ulp(0.5f) / 2;
                double[] u = new double[designed.commands().get(0).length];
                controller.step(shifted, u);
                commands.add(u);
            }
            sum += designed.deviation(commands);
        }
        return sum;
    }

    private static void assertReplayed(Designed designed) throws IOException {
        CSource source = designed.asC(Precision.DOUBLE);
        List<double[]> commands;
        try (ScratchFolder built = new ScratchFolder(PipedController.files(source));
                PipedController c = start(built)) {
            commands = designed.replay(c);
        }
        assertThat(commands).hasSizeGreaterThan(500);
        assertThat(designed.deviation(commands)).isLessThan(1e-9);
    }

    private static PipedController start(ScratchFolder folder) throws IOException {
        return new PipedController(List.of(Tools.compiler().program(folder).toString()));
    }
}
