package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recordings and their published values are described in their folder's README.md. */
class IdentifyCommandTest {
    private static final Path RECORDINGS =
            Path.of(System.getProperty("undershoot.root")).resolve("../shared/measurements");

    private static final String PENDULUM = """
            parameters: {m: 0.1, a: 0.1, J: 0.003, k: 0.0001, g: 9.81}
            coordinates: {theta1: 0}
            equations: {mass: [[J]], forces: [m*g*a*sin(theta1) - k*der(theta1)]}
            """;

    @TempDir
    private Path folder;

    private Invocation identify(String model, String names, Object... more) throws IOException {
        Stream<Object> first =
                Stream.of("identify", Invocation.model(folder, model), "--fit", names, "--out", folder.resolve("out"));
        return Invocation.of(Stream.concat(first, Stream.of(more)).toArray());
    }

    private JSONObject result() throws IOException {
        return new JSONObject(Files.readString(folder.resolve("out/identify.json")));
    }

    private void assertValue(String group, String name, double published, double percent) throws IOException {
        assertThat(result().getJSONObject(group).getJSONObject(name).getDouble("value"))
                .as(name)
                .isCloseTo(published, withinPercentage(percent));
    }

    private static Path recording(String name) {
        assumeTrue(Files.isDirectory(RECORDINGS));
        return RECORDINGS.resolve(name + ".csv");
    }

    @Test
    void findsThePublishedValuesOfAStageInClosedLoop() throws IOException {
        String stage = """
                parameters: {M: 50, Fv: 400, Fc: 10, offset: 0}
                coordinates: {q: 0}
                equations: {mass: [[M]], forces: [-Fv*der(q) - offset]}
                forces: [{type: friction, coordinate: q, value: Fc}]
                inputs: {force: q}
                """;
        identify(stage, "M,Fv,Fc,offset", recording("emps-estimation")).succeeded();
        assertThat(result().getString("status")).isEqualTo("ok");
        assertValue("parameters", "M", 95.1089, 1);
        assertValue("parameters", "Fv", 203.5034, 3);
        assertValue("parameters", "Fc", 20.3935, 3);
        assertValue("parameters", "offset", -3.1648, 10);
    }

    @Test
    void aRealFreeSwingGivesItsRatioAndNoMore() throws IOException {
        Invocation run =
                identify(PENDULUM, "m,a,J,k", recording("multiarm-single")).succeeded();
        assertThat(result().getJSONArray("undetermined")).containsExactly("m", "a", "J", "k");
        assertValue("combinations", "m*a/J", 64.219 / 9.81, 0.5);
        assertThat(run.out()).contains("cannot tell m, a, J and k apart");
    }

    @Test
    void anUntidyDoublePendulumGivesRoughValuesAndSaysSo() throws IOException {
        String rig = """
                parameters: {A: 0.08, I2: 0.03, h2: 0.1, h1: 0.4, Ir: 5e-5, b: 0.001, c1: 0.05, c2: 0.05}
                coordinates: {q1: 0, q2: 0}
                let: {w: der(q1) + der(q2)}
                lagrangian:
                  kinetic: >
                    A*der(q1)^2/2 + I2*w^2/2 + 0.2*h2*cos(q2)*der(q1)*w
                    + Ir*(37*der(q1)^2 - 12*der(q1)*der(q2) + 36*der(q2)^2)/2
                  potential: -9.81*(h1*cos(q1) + h2*cos(q1 + q2))
                forces:
                  - {type: generalized, coordinate: q1, value: -b*der(q1)}
                  - {type: friction, coordinate: q1, value: c1}
                  - {type: friction, coordinate: q2, value: c2}
                inputs: {tau1: q1, tau2: q2}
                """;
        Object[] logs = Stream.of("00", "01", "02", "03", "04", "05", "06", "12", "13")
                .map(run -> recording("dfki-double-C0-" + run))
                .toArray();
        assertThat(identify(rig, "A,I2,h2,h1,Ir,b,c1,c2", logs).succeeded().out())
                .startsWith("The fit is poor");
        assertValue("parameters", "A", 0.04927, 20);
        assertValue("parameters", "I2", 0.05388, 20);
        assertValue("parameters", "h2", 0.18117, 20);
        assertValue("parameters", "h1", 0.24113, 20);
        assertValue("parameters", "Ir", 9.9e-5, 20);
    }

    @Test
    void readsUnitsTitlesAndAWrappedAngleAndLeavesItsInputsAlone() throws IOException {
        // A torsion spring with k/m = 9, which starts just below zero and so near 360°.
        List<String> lines = new ArrayList<>(List.of("Zeit [ms];encoder (deg)"));
        for (int ms = 0; ms < 5000; ms += 10) {
            double degrees = Math.toDegrees(-0.5 * Math.cos(3e-3 * ms));
            lines.add(String.format(Locale.GERMANY, "%d;%.4f", ms, (degrees + 360) % 360));
        }
        Path log = Files.write(folder.resolve("swing.csv"), lines);
        Invocation run = identify(Invocation.SPRING, "k", log, "--column", "t=Zeit", "--column", "x=encoder");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("jumps by a full turn", "no column push, so the motion is taken as free");
        assertValue("parameters", "k", 18, 0.01);
        assertThat(run.out()).contains("parameters:\n  k: 18", "uncertain:");
        assertThat(folder.resolve("out/identify.html")).content().contains("Residuals", "swing.csv");
        assertThat(folder.resolve("spring.model.yaml")).hasContent(Invocation.SPRING);
        assertThat(Files.readAllLines(log)).isEqualTo(lines);
    }

    @Test
    void namesWhatIsWrongInItsFlagsAndLogs() throws IOException {
        Path log = Files.writeString(folder.resolve("a.csv"), "t,push\n0,1\n1,2\n");
        identify(Invocation.SPRING, "kk", log).failed(2, "--fit", "no parameter 'kk'");
        identify(Invocation.SPRING, "k", log).failed(2, "a.csv", "no coordinate", "--column x=TITLE");
        identify(Invocation.SPRING, "k", log, "--column", "y=a").failed(2, "--column y=a", "no 'y'");
        identify(Invocation.SPRING, "k", log, "--column", "x").failed(2, "a name and a title");
        identify(Invocation.SPRING, "k", folder.resolve("none.csv")).failed(2, "none.csv");
    }
}
