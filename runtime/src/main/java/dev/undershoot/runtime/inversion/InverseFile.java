package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.bvp.StoredTableCheck;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The file that holds a feedforward table: a header of named lines, five rows for each panel, and an end mark. */
final class InverseFile {
    private static final String MARK = "undershoot-feedforward ";
    private static final String FORMAT = "1";
    private static final int HEADER_LINES = 6;

    private final Path file;
    private final List<String> lines;

    private InverseFile(Path file) throws IOException {
        this.file = file;
        lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    static void write(Inverse inverse, PanelTable table, Writer out) throws IOException {
        Mechanism model = inverse.model();
        out.write(MARK + FORMAT + "\n");
        out.write("model " + model.signature().fingerprint() + "\n");
        out.write("parameters " + numbers(model.parameterValues()) + "\n");
        out.write("run " + numbers(inverse.start(), inverse.duration()) + "\n");
        out.write("edges " + numbers(table.edges()) + "\n");
        out.write("columns " + columns(model.signature()) + "\n");
        for (int row = 0; row < table.panels() * PanelTable.POINTS; row++) {
            int panel = row / PanelTable.POINTS;
            int point = row % PanelTable.POINTS;
            out.write(numbers(IntStream.range(0, table.channels())
                    .mapToDouble(i -> table.value(panel, point, i))
                    .toArray()));
            out.write('\n');
        }
        out.write("end\n");
    }

    static Inverse read(Path file, Mechanism model) throws IOException {
        return new InverseFile(file).inverse(model);
    }

    private Inverse inverse(Mechanism model) {
        Signature signature = model.signature();
        if (!line(0, MARK).equals(FORMAT)) {
            throw refused(0, "it has format " + line(0, MARK) + ", which needs a later release");
        }
        line(1, "model ");
        if (!line(5, "columns ").equals(columns(signature))) {
            throw refused(5, "it was made for another model than " + signature.name());
        }
        require(2, StoredTableCheck.parameters(model, numbers(2, "parameters", -1)));
        double[] run = numbers(3, "run", 2);
        double[] edges = numbers(4, "edges", -1);
        if (edges.length < 2 || IntStream.range(1, edges.length).anyMatch(i -> edges[i] <= edges[i - 1])) {
            throw refused(4, "its times do not rise");
        }
        int channels = Inverse.columns(signature).size();
        int rows = (edges.length - 1) * PanelTable.POINTS;
        line(HEADER_LINES + rows, "end");
        double[] values = IntStream.range(0, rows)
                .mapToObj(row -> numbers(HEADER_LINES + row, "", channels))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        PanelTable table = new PanelTable(edges, channels, values);
        require(HEADER_LINES, StoredTableCheck.motion(model, table));
        return new Inverse(model, table, run[0], run[1], List.of());
    }

    private void require(int index, Optional<String> objection) {
        if (objection.isPresent()) {
            throw refused(index, objection.get());
        }
    }

    private String line(int index, String label) {
        if (index >= lines.size() || !lines.get(index).startsWith(label)) {
            throw refused(Math.min(index, lines.size()), "it is cut short, damaged or of another kind");
        }
        return lines.get(index).substring(label.length()).strip();
    }

    /** Reads a line of finite numbers; a count of -1 takes any number of them. */
    private double[] numbers(int index, String label, int count) {
        String text = line(index, label);
        double[] numbers;
        try {
            numbers = text.isEmpty()
                    ? new double[0]
                    : Arrays.stream(text.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
        } catch (NumberFormatException notANumber) {
            throw refused(index, "this line holds something other than numbers");
        }
        if (!Vectors.finite(numbers) || (count >= 0 && numbers.length != count)) {
            throw refused(index, "this line does not hold the finite numbers that it should");
        }
        return numbers;
    }

    private SetupException refused(int index, String cause) {
        return new SetupException(
                "feedforward",
                file + ":" + (index + 1) + ": cannot use this feedforward table: " + cause
                        + ". Invert the model again and save the result");
    }

    private static String numbers(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private static String columns(Signature signature) {
        return Inverse.columns(signature).stream().map(Text::quoted).collect(Collectors.joining(" "));
    }
}
