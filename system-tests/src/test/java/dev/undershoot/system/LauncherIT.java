package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tries {@code ./undershoot} in a clone, and so tests what is committed. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void aCloneBuildsItselfOnceAndRunsThePapersScenarioFromAnotherFolder() throws Exception {
        Shell.Result git = Shell.in(Checkout.ROOT).run("sh", "-c", "test -e .git && git rev-parse HEAD");
        assumeTrue(git.status() == 0, "This is not a Git checkout");
        Path clone = folder.resolve("my clone");
        Shell.in(folder).run("git", "clone", "--quiet", Checkout.ROOT, clone).succeeded();
        Path link = Files.createSymbolicLink(folder.resolve("undershoot"), clone.resolve("undershoot"));
        Shell shell = Shell.in(Files.createDirectory(folder.resolve("my work")))
                .with(
                        "PATH",
                        Path.of(System.getProperty("maven.home"), "bin") + File.pathSeparator + System.getenv("PATH"))
                .with("MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("maven.repository"));

        Shell.Running rival = shell.start(link, "--version");
        Shell.Result run = shell.run(link, "run", clone.resolve(Checkout.PAPER)).succeeded();
        Shell.Result version = rival.await().succeeded();
        assertThat(version.out()).matches("undershoot [\\w.-]+\n");
        assertThat(run.err() + version.err()).contains("building");
        PaperResults.assertIn(shell.folder());
        assertThat(Shell.in(clone).run("git", "status", "--porcelain").out()).isEmpty();

        assertOnlyContentCounts(shell.with("PATH", failingMaven() + File.pathSeparator + System.getenv("PATH")), clone);
    }

    private static void assertOnlyContentCounts(Shell shell, Path clone) throws Exception {
        Path launcher = clone.resolve("undershoot");
        Path source = clone.resolve("runtime/src/main/java/module-info.java");
        String text = Files.readString(source);
        FileTime time = Files.getLastModifiedTime(source);

        Files.setLastModifiedTime(Files.writeString(source, text + "// changed\n"), time);
        Shell.Result stale = shell.run(launcher, "--version");
        assertThat(stale.status()).isEqualTo(1);
        assertThat(stale.out()).isEmpty();
        assertThat(stale.err()).contains("Maven was called", "the build failed");

        Files.writeString(source, text);
        Files.writeString(Files.createDirectory(clone.resolve("my-robot")).resolve("pom.xml"), "<project/>");
        assertThat(shell.run(launcher, "--version").succeeded().err()).isEmpty();
    }

    private Path failingMaven() throws Exception {
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Path maven = Files.writeString(bin.resolve("mvn"), "#!/bin/sh\necho Maven was called\nexit 1\n");
        Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwx------"));
        return bin;
    }
}
