package dev.undershoot.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.undershoot.runtime.kernel.ParameterSet;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** Writes the nested class that gives each parameter an accessor and a {@code with} method. */
final class ParametersClass {
    static final TypeName CHANGES = ParameterizedTypeName.get(Map.class, String.class, Double.class);

    private ParametersClass() {}

    static TypeSpec write(ClassName name, List<String> parameters, String defaults) {
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addJavadoc("Values for the parameters. One that the model file defines by others follows them,\n")
                .addJavadoc("unless it has been set. Immutable, and safe to share between threads.\n")
                .addField(FieldSpec.builder(name, "DEFAULT", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .addJavadoc("The values in the model file.\n")
                        .initializer("new $T($L)", name, defaults)
                        .build())
                .addField(ParameterSet.class, "values", Modifier.PRIVATE, Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .addParameter(ParameterSet.class, "values")
                        .addStatement("this.values = values")
                        .build());
        List<String> accessors = Identifiers.accessors(parameters);
        List<String> withers = Identifiers.withers(parameters);
        for (int i = 0; i < parameters.size(); i++) {
            String shown = Escapes.comment(parameters.get(i));
            type.addMethod(method(accessors.get(i), TypeName.DOUBLE)
                    .addJavadoc("Returns $L.\n", shown)
                    .addStatement("return values.get($L)", i)
                    .build());
            type.addMethod(method(withers.get(i), name)
                    .addJavadoc("Returns these values with $L set.\n", shown)
                    .addParameter(double.class, "value")
                    .addStatement("return new $T(values.with($L, value))", name, i)
                    .build());
        }
        return type.addMethod(method("with", name)
                        .addJavadoc("Returns these values with some set, by their names in the model file.\n")
                        .addParameter(CHANGES, "changes")
                        .addStatement("return new $T(values.with(changes))", name)
                        .build())
                .addMethod(override("equals", TypeName.BOOLEAN)
                        .addParameter(Object.class, "other")
                        .addStatement("return other instanceof $T that && values.equals(that.values)", name)
                        .build())
                .addMethod(override("hashCode", TypeName.INT)
                        .addStatement("return values.hashCode()")
                        .build())
                .addMethod(override("toString", ClassName.get(String.class))
                        .addStatement("return values.toString()")
                        .build())
                .build();
    }

    static MethodSpec.Builder override(String name, TypeName result) {
        return method(name, result).addAnnotation(Override.class);
    }

    static MethodSpec.Builder method(String name, TypeName result) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(result);
    }
}
