package dev.undershoot.modeling.derivation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** Derives models that a test writes, and evaluates their equations without generating code. */
abstract class Derivations {
    static final Path SAMPLES = Path.of(System.getProperty("undershoot.root", ".."), "samples/src/main/models");

    /** Chaplygin's sleigh, with its centre of mass ahead of the blade. */
    static final String SLEIGH = """
            gravity: [0, 0, 0]
            bodies:
              sled: {joint: {type: planar, coordinates: [x, y, heading]}, mass: 2, com: [0.3, 0, 0], inertia: 0.1}
            contacts: [{type: no_slip, point: sled, direction: y}]
            inputs: {u: heading}
            outputs: {turning: der(heading)}
            """;

    @TempDir
    Path folder;

    Model read(String yaml) {
        try {
            return ModelReader.read(Files.writeString(folder.resolve("m.model.yaml"), yaml));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Model sample(String name, Map<String, Double> changes) {
        return ModelReader.read(SAMPLES.resolve(name + ".model.yaml"), changes);
    }

    Numbers derive(String yaml) {
        return new Numbers(read(yaml));
    }

    Structure structure(String yaml) {
        return derive(yaml).equations.structure();
    }

    /** Asserts that derivation stops at a line with a message. */
    void assertRefused(String yaml, int line, String... phrases) {
        Model model = read(yaml);
        assertThatThrownBy(() -> Derivation.of(model))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m.model.yaml:" + line + ":")
                .hasMessageContainingAll(phrases);
    }

    static void assertClose(double[] actual, double... expected) {
        double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertThat(actual).containsExactly(expected, within(1e-12 * Math.max(size, 1e-3)));
    }

    /** A model's equations at a state that a test sets. What it does not set is zero. */
    static final class Numbers {
        final Derivation derivation;
        final Equations equations;
        private final Map<Role, double[]> variables = new EnumMap<>(Role.class);

        Numbers(Model model) {
            derivation = Derivation.of(model);
            equations = derivation.equations();
            set(
                    Role.PARAMETER,
                    ParameterValues.of(model).values().stream()
                            .mapToDouble(x -> x)
                            .toArray());
        }

        Numbers set(Role role, double... values) {
            variables.put(role, values);
            return this;
        }

        Numbers q(double... values) {
            return set(Role.COORDINATE, values);
        }

        Numbers v(double... values) {
            return set(Role.VELOCITY, values);
        }

        Numbers atOperatingPoint() {
            return q(equations.structure().operatingPoint().stream()
                    .mapToDouble(x -> x)
                    .toArray());
        }

        double[] values(Role role) {
            return variables.get(role);
        }

        double[] get(DerivedQuantity quantity) {
            double[] terms = new double[equations.terms().size()];
            set(Role.TERM, terms);
            for (int i = 0; i < terms.length; i++) {
                terms[i] = evaluate(equations.terms().get(i));
            }
            return equations.get(quantity).entries().stream()
                    .mapToDouble(this::evaluate)
                    .toArray();
        }

        private double evaluate(Expr expr) {
            return Evaluator.evaluate(expr, name -> {
                Symbol symbol = Symbol.of(Expr.Name.of(name));
                return variables.containsKey(symbol.role()) ? variables.get(symbol.role())[symbol.index()] : 0;
            });
        }
    }
}
