package dev.undershoot.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import dev.undershoot.codegen.graph.ProgramPart;
import dev.undershoot.codegen.java.ConstantPool.ClassBytes;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** A nested class whose method {@code run} calls the parts of a long program, given the names of the arrays in scope. */
record PartClass(ClassName name, List<ProgramPart> parts, List<String> arrays) {
    private static final int MAGIC = 0xCAFEBABE;
    private static final int JAVA_17 = 61;
    private static final int FINAL_CLASS = 0x30;

    List<String> arguments() {
        return used(parts);
    }

    /** Returns the source; for an outline, only so much that its callers compile. */
    TypeSpec source(boolean outline) {
        TypeSpec.Builder type =
                TypeSpec.classBuilder(name).addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
        type.addMethod(MethodBodies.method("run", arguments())
                .addModifiers(Modifier.STATIC)
                .addCode(MethodBodies.statements(outline ? List.of() : calls()))
                .build());
        for (int i = 0; i < parts.size() && !outline; i++) {
            type.addMethod(MethodBodies.method(partName(i), argumentsOf(i))
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                    .addCode(MethodBodies.statements(parts.get(i).statements()))
                    .build());
        }
        return type.build();
    }

    /** Returns the class file that takes the place of the outline's. */
    byte[] bytecode() {
        ConstantPool pool = new ConstantPool();
        String own = name.reflectionName();
        ClassBytes body = new ClassBytes().u2(FINAL_CLASS).u2(pool.type(own)).u2(pool.type("java.lang.Object"));
        body.u2(0).u2(0).u2(parts.size() + 1);
        new MethodAssembler(pool, function -> own, arguments()).write("run", calls(), body);
        for (int i = 0; i < parts.size(); i++) {
            new MethodAssembler(pool, function -> ClassWriter.homeOf(function).getName(), argumentsOf(i))
                    .write(partName(i), parts.get(i).statements(), body);
        }
        ClassBytes file = new ClassBytes().u4(MAGIC).u4(JAVA_17);
        pool.writeTo(file);
        file.writeBytes(body.u2(0).toByteArray());
        return file.toByteArray();
    }

    private List<String> calls() {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> partName(i) + "(" + String.join(", ", argumentsOf(i)) + ");")
                .toList();
    }

    private static String partName(int index) {
        return "part" + (index + 1);
    }

    private List<String> argumentsOf(int index) {
        return used(List.of(parts.get(index)));
    }

    private List<String> used(List<ProgramPart> users) {
        return arrays.stream()
                .filter(array -> users.stream().anyMatch(part -> part.arrays().contains(array)))
                .toList();
    }
}
