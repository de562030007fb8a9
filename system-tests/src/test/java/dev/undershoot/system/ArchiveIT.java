package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;
    private static Shell shell;

    @BeforeAll
    static void unpack() throws Exception {
        home = Archive.unpackInto(folder);
        link = Files.createSymbolicLink(
                folder.resolve("undershoot"), folder.relativize(home.resolve("bin/undershoot")));
        shell = Shell.in(Files.createDirectory(folder.resolve("my work")));
    }

    @Test
    void runsThePapersScenarioAndThenNeedsNeitherSymjaNorTheCompiler() throws Exception {
        Shell.Result first =
                shell.run(link, "run", home.resolve(Checkout.PAPER)).succeeded();
        assertThat(first.err()).isEmpty();
        PaperResults.assertIn(shell.folder());

        Shell.Result second = shell.with("JAVA_OPTS", "-XX:+UseParallelGC -Xlog:class+load:file=classes.log")
                .run(link, "run", home.resolve(Checkout.PAPER))
                .succeeded();
        assertThat(second.out()).isEqualTo(first.out());
        String loaded = Files.readString(shell.folder().resolve("classes.log"));
        assertThat(Stream.of("shared objects file (top)", "runtime.Mechanism", "org.matheclipse", "com.sun.tools.javac")
                        .filter(loaded::contains))
                .containsExactly("shared objects file (top)", "runtime.Mechanism");
    }

    @Test
    void twoProcessesFillOneCacheAndAThirdReadsIt() throws Exception {
        Shell sharing = shell.with("UNDERSHOOT_CACHE", folder.resolve("common cache"));
        Object[] eval = {link, "eval", home.resolve(Checkout.ARM), "--u=1,2"};
        // Or both would archive their classes first.
        sharing.run(link, "--version").succeeded();
        Shell.Running first = sharing.start(eval);
        Shell.Running second = sharing.start(eval);
        List<Shell.Result> results = List.of(first.await(), second.await());

        Shell.Result third = sharing.with("JAVA_OPTS", "-Xlog:class+load:file=third.log")
                .run(eval)
                .succeeded();
        assertThat(results).containsOnly(third);
        assertThat(third.err()).isEmpty();
        assertThat(shell.folder().resolve("third.log")).content().doesNotContain("org.matheclipse");
    }

    @Test
    void anotherJdkGeneratesTheSameBytes() throws Exception {
        Optional<Path> other = Jdks.ofAnotherVersion();
        assumeTrue(other.isPresent(), "No JDK of another version is installed beside this one");

        Path model = home.resolve(Checkout.ARM);
        shell.run(link, "generate", model, "--out", "ours").succeeded();
        // The start script would first spend seconds on a class-data archive for this JDK.
        Path java = other.orElseThrow().resolve("bin/java");
        File jar = jars("undershoot-cli-.*").findFirst().orElseThrow();
        shell.run(java, "-XX:TieredStopAtLevel=1", "-jar", jar, "generate", model, "--out", "theirs")
                .succeeded();
        assertThat(shell.folder().resolve("theirs/models/LoopArm.java"))
                .hasSameBinaryContentAs(shell.folder().resolve("ours/models/LoopArm.java"));
    }

    @Test
    void readsAndWritesGreekInAnAsciiLocale() throws Exception {
        Files.writeString(shell.folder().resolve("greek.sh"), """
                echo 'parameters: {μ: 1}
                coordinates: {θ: 0}
                equations: {mass: [[μ]], forces: [-θ]}' > fédér.model.yaml
                "$1" eval fédér.model.yaml --q=-2 --set μ=4
                status=$?
                rm fédér.model.yaml
                exit $status
                """);
        assertThat(shell.run("sh", "greek.sh", link).succeeded().out()).contains("[\"θ\"]", "\"acceleration\": [0.5]");
    }

    @Test
    void saysSoIfJavaHomeHoldsNoJava() throws Exception {
        Shell.Result result = shell.with("JAVA_HOME", folder).run(link, "--version");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("Set JAVA_HOME").hasLineCount(1);
    }

    @Test
    void namesTheLicenceOfEveryLibrary() throws Exception {
        assertThat(home.resolve("licenses/LGPL-3.txt")).exists();
        assertThat(home.resolve("LICENSE")).exists();
        List<String> named = List.of(Files.readString(home.resolve("NOTICE")).split("[\\s,;()]+"));
        assertThat(jars("(?!undershoot).*").map(jar -> jar.getName().replaceFirst("-\\d.*", "")))
                .contains("matheclipse-core")
                .allMatch(name -> named.contains(name) || named.contains(name.replaceFirst("-.*", "-*")));
    }

    @Test
    void hasTheRuntimesSourcesAndJavadoc() {
        assertThat(home.resolve("api").toFile().list())
                .anyMatch(name -> name.endsWith("-sources.jar"))
                .anyMatch(name -> name.endsWith("-javadoc.jar"));
    }

    @Test
    void theRuntimeWorksOnTheModulePath() throws Exception {
        Path sources = Files.createDirectories(folder.resolve("app/app"));
        Path module = Files.writeString(
                sources.resolveSibling("module-info.java"), "module app { requires dev.undershoot.runtime; }");
        Path main = Files.writeString(sources.resolve("Main.java"), """
                package app;

                import dev.undershoot.runtime.experiment.*;
                import dev.undershoot.runtime.reference.*;

                class Main {
                    public static void main(String[] arguments) {
                        Outcome outcome = new Experiment(new models.CartPole(), 3)
                                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(2, 1)))
                                .run();
                        System.out.print(Outcome.class.getModule() + " " + outcome.ok() + " "
                                + outcome.internalDynamics().orElseThrow().zeros().size());
                    }
                }
                """);
        Path model = Checkout.ROOT.resolve("samples/target/generated-sources/undershoot/models/CartPole.java");
        String modules = jars("(undershoot-runtime|ejml|hipparchus-core|hipparchus-optim)-.*")
                .map(File::getPath)
                .collect(Collectors.joining(File.pathSeparator));
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        shell.run(bin.resolve("javac"), "-p", modules, "-d", "classes", module, main, model)
                .succeeded();
        assertThat(shell.run(bin.resolve("java"), "-p", modules + File.pathSeparator + "classes", "-m", "app/app.Main")
                        .succeeded()
                        .out())
                .isEqualTo("module dev.undershoot.runtime true 2");
    }

    private static Stream<File> jars(String pattern) {
        return Stream.of(home.resolve("lib").toFile().listFiles())
                .filter(file -> file.getName().matches(pattern + "\\.jar"));
    }
}
