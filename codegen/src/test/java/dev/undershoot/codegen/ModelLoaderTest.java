package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.runtime.Mechanism;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelLoaderTest {
    private static final Path PENDULUM = Models.own("pendulum.model.yaml");

    /** At θ = 1 and rest: −m g l sin θ / (m l² + m l²/3). */
    private static final double ACCELERATION = -0.75 * 9.81 / 0.5 * Math.sin(1);

    @TempDir
    Path folder;

    private static double acceleration(Mechanism pendulum) {
        double[] a = new double[1];
        pendulum.forwardDynamics(new double[] {1}, new double[1], new double[1], a, new double[0]);
        return a[0];
    }

    @Test
    void overridesAndEditsGiveTheirOwnAnswers() throws IOException {
        ModelLoader loader = ModelLoader.withCache(folder.resolve("cache"));
        Path file = Files.copy(PENDULUM, folder.resolve("pendulum.model.yaml"));
        assertThat(acceleration(loader.load(file).mechanism())).isCloseTo(ACCELERATION, within(1e-13));
        assertThat(acceleration(loader.load(file, Map.of("l", 1.0)).mechanism()))
                .isCloseTo(ACCELERATION / 2, within(1e-13));
        Files.writeString(file, Files.readString(file).replace("l: 0.5", "l: 2"));
        assertThat(acceleration(loader.load(file).mechanism())).isCloseTo(ACCELERATION / 4, within(1e-13));
    }

    @Test
    void aDamagedEntryIsRebuiltAndAnUnusableCacheIsNoFailure() throws IOException {
        ModelLoader loader = ModelLoader.withCache(folder);
        Model model = loader.load(PENDULUM).model();
        Path entry = folder.resolve("compiled-models").toFile().listFiles()[0].toPath();
        Files.writeString(entry, "damaged");
        assertThat(acceleration(loader.load(PENDULUM).mechanism())).isCloseTo(ACCELERATION, within(1e-13));
        Mechanism cached = loader.load(model, () -> {
            throw new AssertionError("The entry was not stored again");
        });
        assertThat(acceleration(cached)).isCloseTo(ACCELERATION, within(1e-13));
        assertThat(acceleration(ModelLoader.withCache(entry).load(PENDULUM).mechanism()))
                .isCloseTo(ACCELERATION, within(1e-13));
    }

    @Test
    void aMissNeedsNoCompilerAndAHitNoSymja() throws Exception {
        Path file = Files.writeString(folder.resolve("bar.urdf"), """
                <robot name="bar"><link name="base"/>
                  <link name="bar"><inertial><mass value="1"/>
                    <inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
                  <joint name="hinge" type="continuous"><parent link="base"/><child link="bar"/>
                    <dynamics friction="0.5"/></joint>
                </robot>""");
        String classPath = System.getProperty("java.class.path");
        assertThat(loadInAnotherJvm(file, "--limit-modules=java.se", classPath)).contains("Loaded [hinge]");
        assertThat(loadInAnotherJvm(file, "-verbose:class", classPath))
                .contains("Loaded [hinge]", "friction")
                .doesNotContain("org.matheclipse", "javax.tools", "com.sun.tools.javac", "javapoet", "] org.objectweb");
    }

    @Test
    void asManyParametersAndBodiesAsTheLimitsAllowFitAClass() throws Exception {
        StringBuilder parameters = new StringBuilder("parameters:\n");
        StringBuilder bodies = new StringBuilder("bodies:\n  b0: {joint: {type: prismatic, coordinate: x, axis: x}}\n");
        for (int i = 1; i < Limits.ENTRIES; i++) {
            parameters.append("  m" + i + ": " + i + "\n");
            bodies.append("  b" + i + ": {parent: b0, joint: {type: fixed}, mass: m" + i + "}\n");
        }
        Path file = Files.writeString(folder.resolve("many.model.yaml"), "gravity: [0, 0, 0]\n" + parameters + bodies);
        Mechanism many = ModelLoader.withCache(folder).load(file).mechanism();
        double[] mass = new double[1];
        many.with(Map.of("m4999", 0.0)).massMatrix(new double[1], mass);
        assertThat(mass).containsExactly(4998.0 * 4999 / 2);
        assertThat(many.signature().bodies()).hasSize(Limits.ENTRIES).endsWith("b4999");
    }

    @Test
    void theRuntimeMayBeAJarOnAPathWithSpaces() throws Exception {
        Path runtime = CodeLocations.of(Mechanism.class);
        Path jar = Files.createDirectory(folder.resolve("my libs 100%")).resolve("run time.jar");
        if (Files.isDirectory(runtime)) {
            ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "cf", jar.toString(), "-C", runtime.toString(), "dev");
        } else {
            Files.copy(runtime, jar);
        }
        String classPath = jar + File.pathSeparator + System.getProperty("java.class.path");
        assertThat(loadInAnotherJvm(PENDULUM, "-Duser.language=tr", classPath))
                .contains("Loaded [theta]", SourceGenerator.version());
    }

    private String loadInAnotherJvm(Path file, String option, String classPath) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(List.of(
                java, option, "-XX:TieredStopAtLevel=1", "-cp", classPath, Load.class.getName(), file.toString()));
        builder.environment().put("UNDERSHOOT_CACHE", folder.toString());
        Process process = builder.redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return printed;
    }

    static final class Load {
        public static void main(String[] arguments) {
            LoadedModel loaded = ModelLoader.withUserCache().load(Path.of(arguments[0]));
            System.out.println("Loaded " + loaded.mechanism().signature().coordinates() + loaded.warnings()
                    + SourceGenerator.version());
        }
    }
}
