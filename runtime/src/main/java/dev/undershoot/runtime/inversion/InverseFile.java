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

    /** Format 2 adds the method, the time scale and y_ref. An exact inverse as it was timed needs none of them. */
    private static final List<String> FORMATS = List.of("1", "2");

    private static final int HEADER_LINES = 6;
    private static final int AIM_LINES = 3;

    private final Path file;
    private final List<String> lines;

    private InverseFile(Path file) throws IOException {
        this.file = file;
        lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    static void write(Inverse inverse, PanelTable reference, Writer out) throws IOException {
        Mechanism model = inverse.model();
        PanelTable table = inverse.table();
        boolean plain = inverse.method() == InversionMethod.EXACT && inverse.timeScale() == 1;
        out.write(MARK + FORMATS.get(plain ? 0 : 1) + "\n");
        out.write("model " + model.signature().fingerprint() + "\n");
        out.write("parameters " + numbers(model.parameterValues()) + "\n");
        out.write("run " + numbers(inverse.start(), inverse.duration()) + "\n");
        out.write("edges " + numbers(table.edges()) + "\n");
        out.write("columns " + quoted(Inverse.columns(model.signature())) + "\n");
        writeRows(table, out);
        if (!plain) {
            out.write("method " + inverse.method().label() + "\n");
            out.write("time_scale " + numbers(inverse.timeScale()) + "\n");
            out.write("reference " + quoted(model.signature().outputs()) + "\n");
            writeRows(reference, out);
        }
        out.write("end\n");
    }

    private static void writeRows(PanelTable table, Writer out) throws IOException {
        for (int row = 0; row < table.panels() * PanelTable.POINTS; row++) {
            out.write(numbers(table.values(row / PanelTable.POINTS, row % PanelTable.POINTS, 0, table.channels())));
            out.write('\n');
        }
    }

    static Inverse read(Path file, Mechanism model) throws IOException {
        return new InverseFile(file).inverse(model);
    }

    private Inverse inverse(Mechanism model) {
        Signature signature = model.signature();
        if (!FORMATS.contains(line(0, MARK))) {
            throw refused(0, "it has format " + line(0, MARK) + ", which needs a later release");
        }
        line(1, "model ");
        if (!line(5, "columns ").equals(quoted(Inverse.columns(signature)))) {
            throw refused(5, "it was made for another model than " + signature.name());
        }
        require(2, StoredTableCheck.parameters(model, numbers(2, "parameters", -1)));
        double[] run = numbers(3, "run", 2);
        if (run[0] > 0 || run[1] <= 0) {
            throw refused(3, "its run does not start by t = 0 and end after it");
        }
        double[] edges = numbers(4, "edges", -1);
        if (edges.length < 2 || IntStream.range(1, edges.length).anyMatch(i -> edges[i] <= edges[i - 1])) {
            throw refused(4, "its times do not rise");
        }
        boolean plain = line(0, MARK).equals(FORMATS.get(0));
        int rows = (edges.length - 1) * PanelTable.POINTS;
        line(HEADER_LINES + (plain ? rows : 2 * rows + AIM_LINES), "end");
        PanelTable table = table(HEADER_LINES, edges, Inverse.columns(signature).size());
        require(HEADER_LINES, StoredTableCheck.motion(model, table));
        Inverse.Aim aim = plain
                ? new Inverse.Aim(InversionMethod.EXACT, 1, Inverse.outputs(model, table), null)
                : aim(HEADER_LINES + rows, edges, signature);
        return new Inverse(model, table, aim, run[0], run[1], List.of());
    }

    private Inverse.Aim aim(int first, double[] edges, Signature signature) {
        InversionMethod method = Arrays.stream(InversionMethod.values())
                .filter(each -> each.label().equals(line(first, "method ")))
                .findFirst()
                .orElseThrow(() -> refused(first, "its method is unknown"));
        if (!line(first + 2, "reference ").equals(quoted(signature.outputs()))) {
            throw refused(first + 2, "it was made for other outputs than those of " + signature.name());
        }
        return new Inverse.Aim(
                method,
                numbers(first + 1, "time_scale", 1)[0],
                table(first + AIM_LINES, edges, signature.outputs().size()),
                null);
    }

    private PanelTable table(int first, double[] edges, int channels) {
        double[] values = IntStream.range(0, (edges.length - 1) * PanelTable.POINTS)
                .mapToObj(row -> numbers(first + row, "", channels))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new PanelTable(edges, channels, values);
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

    private static String quoted(List<String> names) {
        return names.stream().map(Text::quoted).collect(Collectors.joining(" "));
    }
}
