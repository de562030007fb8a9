package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.java.ClassWriter;
import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Equations put together without a derivation, to try the generator on its own. */
final class HandmadeEquations {
    /** What a user's build may ask of generated code. jspecify is needed only to read the runtime's annotations. */
    static final List<String> STRICT =
            List.of("-Xlint:all", "-Xdoclint:all,-missing", "-Werror", "-proc:none", "-encoding", "US-ASCII");

    private final String name;
    private final List<String> parameters;
    private final List<String> coordinates;
    private final List<Expr> terms = new ArrayList<>();
    private final Map<DerivedQuantity, Matrix> quantities = new EnumMap<>(DerivedQuantity.class);

    HandmadeEquations(String name, List<String> parameters, List<String> coordinates) {
        this.name = name;
        this.parameters = parameters;
        this.coordinates = coordinates;
        for (DerivedQuantity quantity : DerivedQuantity.values()) {
            set(quantity, List.of());
        }
    }

    /** Parses an expression in which q0 stands for the symbol $q0, and so on. */
    static Expr parse(String text) {
        return withSymbols(Parser.parse(text));
    }

    private static Expr withSymbols(Expr expression) {
        return expression instanceof Expr.Name symbol
                ? Expr.Name.of("$" + symbol.name())
                : Trees.mapOperands(expression, HandmadeEquations::withSymbols);
    }

    HandmadeEquations term(Expr definition) {
        terms.add(definition);
        return this;
    }

    HandmadeEquations set(DerivedQuantity quantity, String... entries) {
        return set(
                quantity, Arrays.stream(entries).map(HandmadeEquations::parse).toList());
    }

    HandmadeEquations set(DerivedQuantity quantity, List<Expr> entries) {
        quantities.put(quantity, Matrix.column(entries));
        return this;
    }

    String source(boolean frozen) {
        return ClassWriter.write(equations(), "0", "made", frozen, 0);
    }

    Equations equations() {
        List<String> none = List.of();
        Structure structure = new Structure(
                parameters,
                coordinates,
                coordinates,
                coordinates,
                none,
                none,
                none,
                none,
                none,
                none,
                List.of(),
                none,
                name,
                false,
                List.of(),
                List.of(),
                List.of());
        return new Equations(name, structure, terms, quantities);
    }

    ClassFiles compile(boolean frozen) {
        return SourceCompiler.compile("made." + Identifiers.className(name), source(frozen), STRICT);
    }
}
