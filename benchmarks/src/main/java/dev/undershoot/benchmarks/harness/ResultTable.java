package dev.undershoot.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints results as a Markdown table, each line as soon as it is known. */
public final class ResultTable {
    private final long start = System.nanoTime();
    private int failures;
    private int missed;

    /** Prints the hardware and the header. */
    public void begin() throws IOException {
        System.out.println(format(
                "%s, %d cores, %s, Java %s%n",
                processor(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("java.version")));
        System.out.println("| measure | ours | compared with | ratio | target |\n|---|---|---|---|---|");
    }

    public void row(String measure, String ours, String other, String ratio, String target) {
        System.out.println("| " + String.join(" | ", measure, ours, other, ratio, target) + " |");
    }

    public void skip(String measure, String reason) {
        row(measure, "", "not run: " + reason, "", "");
    }

    public void fail(String measure, String reason) {
        failures++;
        row(measure, "**failed**", reason, "", "");
    }

    /** Returns the text of a target with its verdict. */
    public String target(String text, boolean met) {
        missed += met ? 0 : 1;
        return text + (met ? ": met" : ": **missed**");
    }

    /** Checks that two answers differ by no more than a fraction of the largest entry of ours. */
    public void agree(String what, double[] ours, double[] theirs, double tolerance) {
        double largest = 0;
        double difference = ours.length == theirs.length ? 0 : Double.NaN;
        for (int i = 0; i < Math.min(ours.length, theirs.length); i++) {
            largest = Math.max(largest, Math.abs(ours[i]));
            difference = Math.max(difference, Math.abs(ours[i] - theirs[i]));
        }
        if (!(difference <= tolerance * largest)) {
            fail(what, format("the answers differ by %.1e", difference / largest));
        }
    }

    /** Prints the totals, and returns whether nothing failed. */
    public boolean end() {
        System.out.println(format(
                "%nFailures: %d. Targets missed: %d. Time: %.0f s.",
                failures, missed, (System.nanoTime() - start) / 1e9));
        return failures == 0;
    }

    public static String time(double seconds) {
        if (seconds < 1e-6) {
            return format("%.0f ns", seconds * 1e9);
        }
        return seconds < 1e-3
                ? format("%.3g us", seconds * 1e6)
                : seconds < 1 ? format("%.3g ms", seconds * 1e3) : format("%.3g s", seconds);
    }

    /** Says how our time compares with another's. */
    public static String ratio(double ours, double theirs) {
        return ours <= theirs ? format("%.3gx faster", theirs / ours) : format("%.3gx slower", ours / theirs);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static String format(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }

    private static String processor() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        try (Stream<String> lines = Files.exists(description) ? Files.lines(description) : Stream.empty()) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(System.getProperty("os.arch"));
        }
    }
}
