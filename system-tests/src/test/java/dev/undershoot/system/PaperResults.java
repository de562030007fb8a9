package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a run of the paper's scenario must leave in the folder where it was started. */
final class PaperResults {
    /** From an independent computation with SciPy. */
    private static final double COMBINED_ERROR = 0.0535;

    private PaperResults() {}

    static void assertIn(Path folder) throws IOException {
        Path results = folder.resolve("results/loop-arm-paper");
        assertThat(results.toFile().list())
                .contains("report.html", "inverse.csv", "combined.csv", "feedback.csv", "feedforward.csv");
        String first = Pattern.compile("\"integral_error\": ([^,]+)")
                .matcher(Files.readString(results.resolve("summary.json")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(Double.parseDouble(first)).isCloseTo(COMBINED_ERROR, within(1e-4));
    }
}
