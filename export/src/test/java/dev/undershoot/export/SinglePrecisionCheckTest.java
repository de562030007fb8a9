package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.codegen.c.Precision;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.stages.LawData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinglePrecisionCheckTest {
    @TempDir
    private Path folder;

    @Test
    void theBenchPasses() {
        assertThat(check(Designed.of(Designed.BENCH))).contains("Single precision will do");
    }

    /** Floats near 1,000 lie 6e-5 apart. */
    @Test
    void aSmallMoveFarFromTheOriginIsRefused() throws IOException {
        Designed far = slide("duration: 1\nreference: {waypoints: [{t: 0, at: [1000]}, {t: 0.5, at: [1000.001]}]}\n");
        assertThatThrownBy(() -> check(far))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("Single precision would not do", "Export in double precision");
    }

    /** A float of ten hours is good to 4 ms, which is four periods. */
    @Test
    void aMoveIsTimedAsWellTenHoursIntoARun() throws IOException {
        Designed early = slide("duration: 1\nreference: {waypoints: [{t: 0, at: [0]}, {t: 0.5, at: [1]}]}\n");
        Map<String, String> files = new HashMap<>(PipedController.files(
                early.with(postponed(early.tried().law().data(), 36_000)).asC(Precision.SINGLE)));
        files.compute("pipe-main.c", (name, main) -> main.replace("arm_reset(&state);", "state.steps = 36000000;"));
        try (ScratchFolder built = new ScratchFolder(files);
                PipedController late = new PipedController(
                        List.of(Tools.compiler().program(built).toString()))) {
            assertThat(early.deviation(early.replay(late))).isLessThan(1e-3);
        }
    }

    /** Returns the same law from the same first step, with its tables that much later. */
    private static LawData postponed(LawData law, double seconds) {
        PanelTable path = law.path();
        double[] values = IntStream.range(0, path.panels() * PanelTable.POINTS)
                .mapToObj(row -> path.values(row / PanelTable.POINTS, row % PanelTable.POINTS, 0, path.channels()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        PanelTable later =
                new PanelTable(Arrays.stream(path.edges()).map(t -> t + seconds).toArray(), path.channels(), values);
        // The gains of a linear mechanism do not change along its path, so their tables stay.
        return new LawData(
                law.model(),
                law.start(),
                law.duration() + seconds,
                law.period(),
                later,
                law.advances(),
                law.limits(),
                law.feedback(),
                law.integral(),
                law.estimator());
    }

    private Designed slide(String move) throws IOException {
        Path model = Files.writeString(folder.resolve("slide.model.yaml"), """
                coordinates: {x: 0}
                equations: {mass: [[2]], forces: [-der(x)]}
                inputs: {push: x}
                outputs: {place: x}
                """);
        return Designed.of(
                model, move + "feedback: {period: 0.001, law: lqr, bandwidth: 25, integral_rate: 5}\n", folder);
    }

    private static String check(Designed designed) {
        return SinglePrecisionCheck.require(designed.tried(), designed.asC(Precision.SINGLE), Tools.compiler());
    }
}
