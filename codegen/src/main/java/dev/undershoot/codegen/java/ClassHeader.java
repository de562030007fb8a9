package dev.undershoot.codegen.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;

/** Writes what names a model: the class comment, the index constants and the signature. */
final class ClassHeader {
    static final String SIGNATURE = "SIGNATURE";

    private static final int LIST_WIDTH = 70;
    private static final int MOST_SEPARATE_TEXTS = 500;

    /** So many names of the greatest length still fit a literal's 65,535 bytes. */
    private static final int TEXTS_IN_A_LITERAL = 50;

    private ClassHeader() {}

    static CodeBlock javadoc(Equations equations, boolean frozen) {
        Structure structure = equations.structure();
        return CodeBlock.builder()
                .add("The equations of the mechanism $L.\n\n", Escapes.comment(equations.name()))
                .add("<pre>\nM(q) a = f(q, v) + J(q)' mu + G(q)' lambda + B(q) u\n")
                .add("0 = J(q) v + j(q),   0 = g(q),   y = h(q, v)\n</pre>\n\n<ul>\n")
                .add(item("Coordinates q, with velocities v and accelerations a", structure.coordinates()))
                .add(item("Inputs u", structure.inputs()))
                .add(item("Outputs y", structure.outputs()))
                .add(item("Velocity constraints, with multipliers mu", structure.velocityConstraints()))
                .add(item("Position constraints, with multipliers lambda", structure.constraints()))
                .add(item("Internal coordinates", structure.internalCoordinates()))
                .add(item(frozen ? "Parameters, frozen into constants" : "Parameters", structure.parameters()))
                .add("</ul>\n\n")
                .add("<p>Results go into the last arguments, with matrices whole and by rows. They must not share\n")
                .add("storage with other arguments. Evaluating allocates nothing after a method's first call.\n\n")
                .add("<p>An instance holds scratch space, so one thread at a time may evaluate it. Give each thread\n")
                .add("its own {@link #copy()}, which is cheap and safe to call from any thread.\n")
                .build();
    }

    private static CodeBlock item(String title, List<String> names) {
        return names.isEmpty()
                ? CodeBlock.of("")
                : CodeBlock.of("  <li>$L ($L): $L\n", title, names.size(), Escapes.comment(names, LIST_WIDTH));
    }

    static List<FieldSpec> indexConstants(Structure structure) {
        List<FieldSpec> fields = new ArrayList<>(indices("Q_", "q, v and a", structure.coordinates()));
        fields.addAll(indices("U_", "u", structure.inputs()));
        fields.addAll(indices("Y_", "y", structure.outputs()));
        return fields;
    }

    private static List<FieldSpec> indices(String prefix, String where, List<String> names) {
        List<FieldSpec> fields = new ArrayList<>();
        for (String identifier : Identifiers.constants(prefix, names)) {
            fields.add(FieldSpec.builder(int.class, identifier, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("The index of $L in $L.\n", Escapes.comment(names.get(fields.size())), where)
                    .initializer("$L", fields.size())
                    .build());
        }
        return fields;
    }

    static FieldSpec signature(Equations equations, String fingerprint) {
        Structure structure = equations.structure();
        CodeBlock.Builder calls =
                CodeBlock.builder().add("$T.builder($L)$>$>", Signature.class, Escapes.literal(equations.name()));
        addTexts(calls, "fingerprint", List.of(fingerprint));
        addTexts(calls, "parameters", structure.parameters());
        addTexts(calls, "coordinates", structure.coordinates());
        addTexts(calls, "inputs", structure.inputs());
        addTexts(calls, "outputs", structure.outputs());
        addTexts(calls, "taskSpace", structure.taskSpace());
        addTexts(calls, "bodies", structure.bodies());
        addTexts(calls, "velocityConstraints", structure.velocityConstraints());
        addTexts(calls, "constraints", structure.constraints());
        addTexts(calls, "redundantConstraints", structure.redundantConstraints());
        addTexts(calls, "internalCoordinates", structure.internalCoordinates());
        addCall(
                calls,
                "relativeDegree",
                structure.relativeDegree().stream().map(String::valueOf).toList());
        if (!structure.trackingObstacle().isEmpty()) {
            addTexts(calls, "trackingObstacle", List.of(structure.trackingObstacle()));
        }
        return FieldSpec.builder(Signature.class, SIGNATURE, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(calls.add("\n.build()$<$<").build())
                .build();
    }

    static MethodSpec reactionNames(Structure structure) {
        return ParametersClass.override("reactionNames", ParameterizedTypeName.get(List.class, String.class))
                .addStatement("return $T.of($L)", List.class, joined(literals(structure.reactions())))
                .build();
    }

    static void addLinkTree(TypeSpec.Builder type, List<List<Integer>> arguments) {
        CodeBlock arrays = arguments.stream()
                .map(numbers -> CodeBlock.of(
                        "{$L}", joined(numbers.stream().map(String::valueOf).toList())))
                .collect(CodeBlock.joining(",\n"));
        type.addMethod(MethodSpec.methodBuilder("linkTree")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PROTECTED)
                .returns(int[][].class)
                .addStatement("return new int[][] {\n$L}", arrays)
                .build());
    }

    private static CodeBlock joined(List<String> arguments) {
        return arguments.stream().map(argument -> CodeBlock.of("$L", argument)).collect(CodeBlock.joining(",$W"));
    }

    private static void addTexts(CodeBlock.Builder calls, String method, List<String> texts) {
        addCall(calls, method, literals(texts));
    }

    /** Returns the arguments that pass texts. Each literal takes 8 of a method's 65,535 bytes, so many are packed. */
    private static List<String> literals(List<String> texts) {
        if (texts.size() <= MOST_SEPARATE_TEXTS) {
            return texts.stream().map(Escapes::literal).toList();
        }
        StringJoiner packed = new StringJoiner(",\n", "java.lang.String.join(\"\\n\",\n", ").split(\"\\n\")");
        for (int i = 0; i < texts.size(); i += TEXTS_IN_A_LITERAL) {
            packed.add(Escapes.literal(
                    String.join("\n", texts.subList(i, Math.min(texts.size(), i + TEXTS_IN_A_LITERAL)))));
        }
        return List.of(packed.toString());
    }

    private static void addCall(CodeBlock.Builder calls, String method, List<String> arguments) {
        if (!arguments.isEmpty()) {
            calls.add("\n.$L($L)", method, joined(arguments));
        }
    }
}
