package dev.undershoot.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.undershoot.codegen.graph.CodePrinter;
import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ProgramPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Places programs in a class. A short one stands in its method. A long one goes into nested classes, which are loaded
 * when first used and have constant pools of their own.
 */
final class MethodBodies {
    private final ClassName owner;
    private final List<TypeSpec> nested = new ArrayList<>();
    private final Map<String, Class<?>> functions = new TreeMap<>();
    private final CodePrinter printer = new CodePrinter("double", Literals::of, call -> {
        functions.put(call.function(), call.owner());
        return call.function();
    });

    MethodBodies(ClassName owner) {
        this.owner = owner;
    }

    /** Returns the statements that run a program, given the names of the arrays in scope. */
    CodeBlock place(String method, Program program, List<String> scope) {
        if (program.parts().size() == 1) {
            return statements(program.parts().get(0));
        }
        CodeBlock.Builder calls = CodeBlock.builder();
        List<List<ProgramPart>> classes = program.classes();
        for (int i = 0; i < classes.size(); i++) {
            ClassName name = nestedName(Identifiers.capitalize(method) + (classes.size() > 1 ? i + 1 : ""));
            nested.add(partClass(name, classes.get(i), scope));
            calls.addStatement("$T.run($L)", name, String.join(", ", ProgramPart.arguments(classes.get(i), scope)));
        }
        return calls.build();
    }

    /** Returns a class whose method {@code run} calls the parts. */
    private TypeSpec partClass(ClassName name, List<ProgramPart> parts, List<String> scope) {
        MethodSpec.Builder run =
                method("run", ProgramPart.arguments(parts, scope)).addModifiers(Modifier.STATIC);
        List<MethodSpec> methods = new ArrayList<>();
        for (ProgramPart part : parts) {
            String method = "part" + (methods.size() + 1);
            List<String> arguments = ProgramPart.arguments(List.of(part), scope);
            run.addStatement("$L($L)", method, String.join(", ", arguments));
            methods.add(method(method, arguments)
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                    .addCode(statements(part))
                    .build());
        }
        return TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .addMethod(run.build())
                .addMethods(methods)
                .build();
    }

    /** Java forbids a nested class to have its owner's name. */
    ClassName nestedName(String wanted) {
        return owner.nestedClass(wanted.equals(owner.simpleName()) ? wanted + "_" : wanted);
    }

    List<TypeSpec> nestedClasses() {
        return nested;
    }

    /** Returns the static methods that the statements call, each with its class. */
    Map<String, Class<?>> functions() {
        return functions;
    }

    /** Starts a method whose parameters are arrays of doubles. */
    static MethodSpec.Builder method(String name, List<String> arrays) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name);
        arrays.forEach(array -> method.addParameter(double[].class, array));
        return method;
    }

    private CodeBlock statements(ProgramPart part) {
        List<String> lines = printer.lines(part);
        return lines.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$L\n", String.join("\n", lines));
    }
}
