package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Writes files for a test to read. */
abstract class ModelFiles {
    static final Path ROOT = Path.of(System.getProperty("undershoot.root", ".."));
    static final String PENDULUM = """
            parameters: {m: 2, l: 0.5}
            gravity: [0, -9.81, 0]
            bodies:
              arm:
                joint: {type: revolute, coordinate: q, axis: z}
                mass: m
                com: [l, 0, 0]
                inertia: 0.1
                points: {tip: [2*l, 0, 0]}
            inputs: {u: q}
            outputs: {y: arm.tip.y}
            """;

    @TempDir
    Path folder;

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Model read(String yaml) {
        return ModelReader.read(write("m.model.yaml", yaml));
    }

    List<String> faults(String yaml) {
        return faults(write("m.model.yaml", yaml));
    }

    /** Returns each fault as "line:column: cause. remedy". */
    static List<String> faults(Path file) {
        InputException thrown = catchThrowableOfType(InputException.class, () -> ModelReader.read(file));
        return thrown == null
                ? List.of()
                : thrown.faults().stream()
                        .map(fault -> fault.toString()
                                .substring(fault.position().file().length() + 1))
                        .toList();
    }

    static List<String> names(List<Named> list) {
        return list.stream().map(Named::name).toList();
    }

    static List<Body> bodies(Model model) {
        return ((Formulation.Tree) model.dynamics()).bodies();
    }

    static List<Double> numbers(Vector vector) {
        return vector.components().stream()
                .map(part -> Evaluator.evaluate(part, name -> Double.NaN))
                .toList();
    }

    /** Returns, for each body, "TYPE displacement axis". */
    static List<String> joints(Model model) {
        return bodies(model).stream()
                .map(Body::joint)
                .map(joint -> joint.type() + " " + Printer.print(joint.displacement()) + " "
                        + joint.axis().components().stream().map(Printer::print).toList())
                .toList();
    }
}
