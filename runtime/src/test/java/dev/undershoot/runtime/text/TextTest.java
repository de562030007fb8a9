package dev.undershoot.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTest {
    @Test
    void numbersAreShortAndValidJson() {
        assertThat(Text.list(new double[] {0, -0.0, 1200, 0.1, 8.1e-6, 3e16}))
                .isEqualTo("[0, 0, 1200, 0.1, 8.1e-6, 3e+16]");
    }

    @Test
    void roundingHoldsAtTheEndsOfTheRange() {
        assertThat(Text.rounded(0.099996, 4)).isEqualTo("0.1");
        assertThat(Text.brief(-Double.MAX_VALUE)).isEqualTo("-1.798e+308");
        assertThat(Text.round(1.761, 3, RoundingMode.UP)).isEqualTo(1.77);
        assertThat(Text.round(Double.NaN, 3)).isNaN();
    }

    @Test
    void namesAreListedAsInASentence() {
        assertThat(Text.listed(List.of("a"))).isEqualTo("a");
        assertThat(Text.listed(List.of("a", "b", "c"))).isEqualTo("a, b and c");
    }

    @Test
    void namesStayText() {
        assertThat(Text.csvField("=SUM(A1,A2)")).isEqualTo("\"'=SUM(A1,A2)\"");
        assertThat(Text.csvField("der(x)")).isEqualTo("der(x)");
        assertThat(Text.quoted("a\"b\\\n")).isEqualTo("\"a\\\"b\\\\\\n\"");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("run.csv");
        AtomicFile.write(file, out -> out.write("old"));
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write("half of the new");
                    out.flush();
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(IOException.class);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("run.csv");
    }
}
