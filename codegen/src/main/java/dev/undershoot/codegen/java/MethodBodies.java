package dev.undershoot.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ProgramPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Places programs in a class. A short one stands in its method. A long one goes into nested classes, which are loaded
 * when first used and have constant pools of their own.
 */
final class MethodBodies {
    /** A part has at most one new double, of two pool entries, for every four bytes. A pool holds 65,535. */
    private static final int PARTS_IN_A_CLASS = 50;

    private final ClassName owner;
    private final List<PartClass> nested = new ArrayList<>();
    private final Set<String> functions = new TreeSet<>();

    MethodBodies(ClassName owner) {
        this.owner = owner;
    }

    /** Returns the statements that run a program, given the names of the arrays in scope. */
    CodeBlock place(String method, Program program, List<String> arrays) {
        List<ProgramPart> parts = program.parts();
        parts.forEach(part -> functions.addAll(part.functions()));
        if (parts.size() == 1) {
            return statements(parts.get(0).statements());
        }
        CodeBlock.Builder calls = CodeBlock.builder();
        for (int first = 0; first < parts.size(); first += PARTS_IN_A_CLASS) {
            String suffix = parts.size() > PARTS_IN_A_CLASS ? Integer.toString(first / PARTS_IN_A_CLASS + 1) : "";
            ClassName name = nestedName(Identifiers.capitalize(method) + suffix);
            List<ProgramPart> own = parts.subList(first, Math.min(parts.size(), first + PARTS_IN_A_CLASS));
            PartClass part = new PartClass(name, own, arrays);
            nested.add(part);
            calls.addStatement("$T.run($L)", name, String.join(", ", part.arguments()));
        }
        return calls.build();
    }

    /** Java forbids a nested class to have its owner's name. */
    ClassName nestedName(String wanted) {
        return owner.nestedClass(wanted.equals(owner.simpleName()) ? wanted + "_" : wanted);
    }

    List<PartClass> nestedClasses() {
        return nested;
    }

    /** Returns the names of the static methods that the statements call. */
    Set<String> functions() {
        return functions;
    }

    /** Starts a method whose parameters are arrays of doubles. */
    static MethodSpec.Builder method(String name, List<String> arrays) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name);
        arrays.forEach(array -> method.addParameter(double[].class, array));
        return method;
    }

    static CodeBlock statements(List<String> statements) {
        return statements.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$L\n", String.join("\n", statements));
    }
}
