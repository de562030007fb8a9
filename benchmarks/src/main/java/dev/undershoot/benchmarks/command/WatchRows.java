package dev.undershoot.benchmarks.command;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.ResultTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Edits the paper's arm under {@code --watch}, and times each save until its results are written. */
public final class WatchRows {
    private static final String MODEL = "loop-arm.model.yaml";
    private static final String SCENARIO = "loop-arm-paper.scenario.yaml";

    private final Bench bench;
    private final Path model;
    private final String original;
    private final Process process;
    private final BufferedReader messages;

    private WatchRows(Bench bench, String command, String file, String out) throws IOException {
        this.bench = bench;
        Path folder = Files.createDirectories(bench.work("watch-" + command));
        model = Files.copy(bench.inRepository(CommandRows.MODELS + MODEL), folder.resolve(MODEL));
        Files.copy(bench.inRepository(CommandRows.MODELS + SCENARIO), folder.resolve(SCENARIO));
        original = Files.readString(model);
        process = bench.process(
                        bench.inRepository("undershoot"),
                        command,
                        folder.resolve(file),
                        "--watch",
                        "--out",
                        folder.resolve(out))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        messages = process.errorReader(StandardCharsets.UTF_8);
    }

    public static void run(Bench bench) throws IOException {
        new WatchRows(bench, "run", SCENARIO, "results").measure("`run --watch`");
        new WatchRows(bench, "inspect", MODEL, "page.html").measure("`inspect --watch`");
    }

    private void measure(String name) throws IOException {
        try {
            awaitResults();
            int saves = bench.quick() ? 5 : 25;
            timeRow(name + ", a changed number", saves, this::withNumber, 0.5);
            timeRow(name + ", a changed structure", saves, this::withStructure, 1.5);
            if (!bench.quick()) {
                memoryRow(name);
            }
        } finally {
            process.destroy();
        }
    }

    private void timeRow(String measure, int saves, IntFunction<String> edit, double most) throws IOException {
        double[] times = new double[saves];
        for (int i = 0; i < saves; i++) {
            times[i] = save(edit.apply(i));
        }
        Arrays.sort(times);
        double median = times[saves / 2];
        bench.table()
                .row(
                        measure,
                        ResultTable.time(median) + ", at worst " + ResultTable.time(times[saves - 1]),
                        "",
                        "",
                        bench.table().target("under " + most + " s", median < most));
    }

    /** Every second edit makes a new class, which must be unloaded again. */
    private void memoryRow(String name) throws IOException {
        double early = megabytesAfter(50, 100);
        double late = megabytesAfter(100, 500);
        bench.table()
                .row(
                        name + ", memory after 500 edits",
                        ResultTable.format("%.0f MB", late),
                        ResultTable.format("after 100, %.0f MB", early),
                        ResultTable.format("%.2fx", late / early),
                        bench.table().target("within 1.1x", late < 1.1 * early));
    }

    private String withNumber(int edit) {
        return replaced("m3: 3.4", "m3: " + (3.401 + 1e-4 * edit));
    }

    /** The passive joint gets a cubic spring, which no earlier edit has had. */
    private String withStructure(int edit) {
        return replaced(
                "loops:",
                "forces:\n  - {type: generalized, coordinate: gamma, value: -gamma^3/" + (edit + 2) + "}\nloops:");
    }

    private String replaced(String old, String replacement) {
        if (!original.contains(old)) {
            throw new IllegalStateException(MODEL + " no longer says " + old);
        }
        return original.replace(old, replacement);
    }

    private double save(String text) throws IOException {
        Path draft = Files.writeString(bench.work("draft"), text);
        long start = System.nanoTime();
        Files.move(draft, model, StandardCopyOption.ATOMIC_MOVE);
        awaitResults();
        return (System.nanoTime() - start) / 1e9;
    }

    private void awaitResults() throws IOException {
        String line;
        do {
            line = messages.readLine();
        } while (line != null && !line.contains("Waiting for a save"));
        if (line == null || !line.startsWith("Done in")) {
            throw new IOException("The watched command did not accept " + model);
        }
    }

    private double megabytesAfter(int from, int to) throws IOException {
        for (int i = from; i < to; i++) {
            save(i % 2 == 0 ? withNumber(i) : withStructure(i));
        }
        return Double.parseDouble(bench.run("ps", "-o", "rss=", "-p", process.pid())) / 1024;
    }
}
