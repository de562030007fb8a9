package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tries {@code bin/undershoot} on a stand-in for Java, which only notes when it is asked for a class-data archive. */
@DisabledOnOs(OS.WINDOWS)
class StartScriptTest {
    @TempDir
    Path home;

    private Path jar;
    private Shell shell;

    @BeforeEach
    void install() throws IOException {
        Path bin = Files.createDirectory(home.resolve("bin"));
        Files.copy(Checkout.ROOT.resolve("distribution/src/main/bin/undershoot"), bin.resolve("undershoot"));
        jar = Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("undershoot-cli-1.jar"));
        Path java = Files.writeString(bin.resolve("java"), """
                #!/bin/sh
                for flag; do
                    case $flag in -XX:ArchiveClassesAtExit=*) echo classes >"${flag#*=}"; echo once >>trained ;; esac
                done
                """);
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        shell = Shell.in(home).with("JAVA_HOME", home);
    }

    @Test
    void oneArchiveServesEveryTimeZoneAndStyleOfDates() throws Exception {
        start(shell.with("TZ", "UTC0"));
        start(shell.with("TZ", "JST-9").with("TIME_STYLE", "full-iso"));

        assertThat(home.resolve("trained")).hasContent("once");
    }

    @Test
    void aNewArchiveTakesThePlaceOfTheOld() throws Exception {
        List<String> first = start(shell);
        Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));

        assertThat(first).hasSize(1);
        assertThat(start(shell)).hasSize(1).isNotEqualTo(first);
    }

    @Test
    void anArchiveIsMadeOnABaseAndBothAreReplacedTogether() throws Exception {
        Files.writeString(home.resolve("bin/java"), """
                #!/bin/sh
                for flag; do
                    case $flag in
                        -XX:SharedArchiveFile=*) shared=${flag#*=} ;;
                        -XX:ArchiveClassesAtExit=*) echo "on $(cat "$shared")" >"${flag#*=}" ;;
                    esac
                done
                case $* in *-Xshare:dump*) echo base >"$shared" ;; esac
                """);
        List<String> first = start(shell);
        Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));
        List<String> second = start(shell);

        assertThat(second)
                .doesNotContainAnyElementsOf(first)
                .map(name -> Files.readString(jar.resolveSibling(name)).strip())
                .containsExactlyInAnyOrder("base", "on base");
    }

    /** Returns the archives that there are afterwards. */
    private List<String> start(Shell user) throws Exception {
        user.run("sh", "bin/undershoot", "--version").succeeded();
        return List.of(home.resolve("lib").toFile().list((folder, name) -> !name.endsWith(".jar")));
    }
}
