package dev.undershoot.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private static final List<String> POSSIBLE = List.of("a.csv", "b.csv", "c.csv");

    @TempDir
    Path folder;

    @Test
    void aNewSetRemovesTheRestOfTheOldOneAndNothingElse() throws IOException {
        results().replace(files("old", "a.csv", "b.csv"));
        Files.writeString(folder.resolve("c.csv"), "mine");
        Files.writeString(folder.resolve("notes.txt"), "mine");

        assertThat(results().replace(files("new", "a.csv"))).containsExactly(folder.resolve("c.csv"));
        assertThat(folder.toFile().list()).containsOnly(".undershoot-run", "a.csv", "c.csv", "notes.txt");
        assertThat(folder.resolve("a.csv")).hasContent("new");
    }

    @Test
    void aFullDiskLeavesTheEarlierSetWhole() {
        results().replace(files("old", "a.csv", "b.csv", "c.csv"));
        Map<String, AtomicFile.Content> files = files("new", "a.csv");
        files.put("b.csv", out -> {
            out.write("half");
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> results().replace(files))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left on device");
        assertThat(folder.toFile().list()).containsOnly(".undershoot-run", "a.csv", "b.csv", "c.csv");
        assertThat(POSSIBLE).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("old"));
    }

    @Test
    void aProcessKilledHalfwayThroughTheRenamesDoesNotBlockTheNext() throws IOException {
        results().replace(files("old", "a.csv", "b.csv"));
        Path drafts = Files.createDirectory(folder.resolve(".undershoot-run.drafts"));
        try (Manifest manifest = Manifest.open(folder.resolve(".undershoot-run"))) {
            manifest.add(List.of(
                    Files.writeString(folder.resolve("a.csv"), "killed"),
                    Files.writeString(drafts.resolve("b.csv"), "killed")));
        }

        results().replace(files("new", "a.csv", "b.csv"));
        assertThat(folder.toFile().list()).containsOnly(".undershoot-run", "a.csv", "b.csv");
        assertThat(folder.resolve("b.csv")).hasContent("new");
    }

    @Test
    void aUsersOwnFileIsRefusedAndTheFolderIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("b.csv"), "mine");
        assertThatThrownBy(() -> results().replace(files("new", "a.csv", "b.csv")))
                .hasMessageContainingAll("b.csv", "did not write it");
        assertThat(folder.toFile().list()).containsOnly("b.csv");
    }

    @Test
    void aResultThatWasEditedIsTheUsersOwn() throws IOException {
        results().replace(files("old", "a.csv"));
        Files.writeString(folder.resolve("a.csv"), "odd");
        assertThatThrownBy(() -> results().replace(files("new", "a.csv"))).isInstanceOf(InputException.class);
        results().replace(files("new", "b.csv"));
        assertThat(folder.resolve("a.csv")).hasContent("odd");
    }

    @Test
    void anEarlierResultThatIsNowAnInputIsNeitherReplacedNorRemoved() {
        results().replace(files("old", "a.csv"));
        ResultFolder reading = new ResultFolder(folder, "run", POSSIBLE, List.of(folder.resolve("./a.csv")));
        assertThatThrownBy(() -> reading.replace(files("new", "a.csv"))).hasMessageContaining("reads this file");
        reading.replace(files("new", "b.csv"));
        assertThat(folder.resolve("a.csv")).hasContent("old");
    }

    private ResultFolder results() {
        return new ResultFolder(folder, "run", POSSIBLE, List.of());
    }

    private static Map<String, AtomicFile.Content> files(String text, String... names) {
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        for (String name : names) {
            files.put(name, out -> out.write(text));
        }
        return files;
    }
}
