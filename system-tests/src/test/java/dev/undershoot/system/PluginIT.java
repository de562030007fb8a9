package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The life of a project that {@code undershoot new} made. Each step starts where the one before it ended. */
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PluginIT {
    private static final String SPRING = "coordinates: {x: 0}\nequations: {mass: [[1]], forces: [-x]}\n";
    private static final String GENERATED = "target/generated-sources/undershoot/";
    private static final String BALANCER = GENERATED + "models/Balancer.java";

    private static final String LAW = "target/classes/models/balancer.law";

    @TempDir
    static Path folder;

    private static Path project;
    private static Maven maven;

    @BeforeAll
    static void makeProject() throws Exception {
        Path undershoot = Archive.unpackInto(folder).resolve("bin/undershoot");
        boolean unicodePaths = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
        project = folder.resolve(unicodePaths ? "Bücher/my robot" : "my robot");
        Shell.in(folder).run(undershoot, "new", project).succeeded();
        maven = new Maven(folder);
    }

    @AfterAll
    static void unlinkRepository() throws IOException {
        maven.unlink();
    }

    @Test
    @Order(1)
    void theFirstBuildRunsWithOnlyTheRuntimeAndItsLibraries() throws Exception {
        write(project, "src/main/models/parts/spring.model.yaml", SPRING);
        Files.copy(
                project.resolve("src/main/models/balancer.scenario.yaml"),
                project.resolve("src/main/models/second.scenario.yaml"));
        String log =
                maven.run(project, "", "-X", "compile", "exec:java").succeeded().out();

        assertThat(log).contains("Peak error").doesNotContain("Checksum validation failed");
        assertThat(project.resolve("results/combined.csv")).isNotEmptyFile();
        assertThat(project.resolve("target/classes/parts/Spring.class")).exists();
        assertThat(project.resolve("target/classes/models/second.law")).hasSameBinaryContentAs(project.resolve(LAW));
        assertThat(log.lines().filter(line -> line.contains("Adding project dependency artifact")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".* (undershoot-runtime|ejml-\\w+|hipparchus-\\w+|jsr305) .*"));
    }

    @Test
    @Order(2)
    void anUnchangedBuildRewritesNothingAndNeverLoadsSymja() throws Exception {
        FileTime written = Files.getLastModifiedTime(project.resolve(BALANCER));
        edit("src/main/models/balancer.model.yaml", "format: 1", "format: 1 # A comment is no change.");
        edit("src/main/models/balancer.scenario.yaml", "format: 1", "format: 1 # Nor is this.");
        String log = maven.run(project, "-verbose:class", "--offline", "compile")
                .succeeded()
                .out();

        assertThat(log.lines().filter(line -> line.contains("org.matheclipse.")))
                .isEmpty();
        assertThat(log)
                .contains(
                        "dev.undershoot.maven.IncrementalBuild",
                        "All models are up to date",
                        "All scenarios are up to date",
                        "Nothing to compile");
        assertThat(Files.getLastModifiedTime(project.resolve(BALANCER))).isEqualTo(written);
    }

    @Test
    @Order(3)
    void brokenModelsAreAllReportedAndLeaveTheSourcesWhole() throws Exception {
        String before = Files.readString(project.resolve(BALANCER));
        edit("src/main/models/balancer.model.yaml", "mass: cartMass", "mass: cartMas");
        edit("src/main/models/parts/spring.model.yaml", "-x", "-y");
        Shell.Result build = maven.run(project, "", "compile");

        assertThat(build.status()).isEqualTo(1);
        assertThat(build.out())
                .containsPattern("balancer.model.yaml:\\d+:11: .*Did you mean 'cartMass'")
                .contains("spring.model.yaml:2:36: ")
                .doesNotContain("\tat ");
        assertThat(project.resolve(BALANCER)).hasContent(before);
        edit("src/main/models/balancer.model.yaml", "mass: cartMas", "mass: cartMass");
    }

    @Test
    @Order(4)
    void anEditReachesTheClassAndADeletedModelTakesItsClassAlong() throws Exception {
        String law = Files.readString(project.resolve(LAW));
        edit("src/main/models/balancer.model.yaml", "cartMass: 1,", "cartMass: 1.375,");
        Files.delete(project.resolve("src/main/models/second.scenario.yaml"));
        Files.delete(project.resolve("src/main/models/parts/spring.model.yaml"));
        String log = maven.run(project, "", "compile", "undershoot:inspect", "undershoot:help")
                .succeeded()
                .out();

        assertThat(project.resolve(BALANCER)).content().contains("1.375");
        assertThat(project.resolve(LAW)).content().isNotEqualTo(law);
        assertThat(project.resolve("target/classes/models/second.law")).doesNotExist();
        assertThat(project.resolve(GENERATED + "parts/Spring.java")).doesNotExist();
        assertThat(project.resolve("target/classes/parts")).isEmptyDirectory();
        assertThat(project.resolve("target/undershoot/balancer.html")).content().contains("Balancer");
        assertThat(log).contains("undershoot:generate-test");
    }

    @Test
    @Order(5)
    void aParallelBuildInATurkishLocaleGivesTheSameBytes() throws Exception {
        List<String> modules = List.of("left", "right");
        String pom = Files.readString(project.resolve("pom.xml"));
        String model = Files.readString(project.resolve("src/main/models/balancer.model.yaml"));
        Path parent = folder.resolve("parallel");
        for (String module : modules) {
            write(parent, module + "/pom.xml", pom.replace("my-robot", module));
            write(parent, module + "/src/main/models/balancer.model.yaml", model);
        }
        write(parent, "pom.xml", """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId>
                  <artifactId>both</artifactId>
                  <version>1</version>
                  <packaging>pom</packaging>
                  <modules><module>left</module><module>right</module></modules>
                </project>
                """);
        String log = maven.run(parent, "-Duser.language=tr -Duser.country=TR", "-T2", "generate-sources")
                .succeeded()
                .out();

        assertThat(log).contains("thread count of 2").doesNotContainPattern("thread-?[sS]afe");
        for (String module : modules) {
            assertThat(parent.resolve(module).resolve(BALANCER)).hasSameBinaryContentAs(project.resolve(BALANCER));
        }
    }

    private static void write(Path root, String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    private static void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(project.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(project.resolve(file), text.replace(from, to));
    }
}
