package dev.undershoot.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.modeling.equations.Structure;
import javax.lang.model.element.Modifier;

/** Writes what a class with dry friction needs besides its kernels: the smoothing speed, and ways to change it. */
final class FrictionMembers {
    /** Follows a new instance, to hand it the smoothing speed of this one. */
    static final String HAND_ON = ".smoothedAt(frictionSpeed)";

    private FrictionMembers() {}

    static void addTo(TypeSpec.Builder type, ClassName name, Structure structure) {
        String sharpness = SourceArray.SHARPNESS.array();
        type.addField(FieldSpec.builder(double.class, "frictionSpeed", Modifier.PRIVATE)
                        .initializer("DEFAULT_FRICTION_SPEED")
                        .build())
                .addField(FieldSpec.builder(double[].class, sharpness, Modifier.PRIVATE, Modifier.FINAL)
                        .initializer("{1 / DEFAULT_FRICTION_SPEED}")
                        .build())
                .addMethod(returning("hasFriction", TypeName.BOOLEAN, "true"))
                .addMethod(returning("frictionSpeed", TypeName.DOUBLE, "frictionSpeed"))
                .addMethod(ParametersClass.override("withFrictionSpeed", name)
                        .addParameter(double.class, "speed")
                        .addStatement("return copy().smoothedAt(speed)")
                        .build())
                .addMethod(MethodSpec.methodBuilder("smoothedAt")
                        .addModifiers(Modifier.PRIVATE)
                        .returns(name)
                        .addParameter(double.class, "speed")
                        .addStatement("$L[0] = sharpnessAt(speed)", sharpness)
                        .addStatement("frictionSpeed = speed")
                        .addStatement("return this")
                        .build());
        if (structure.normalFormOmitsFriction()) {
            type.addMethod(returning("normalFormOmitsFriction", TypeName.BOOLEAN, "true"));
        }
    }

    private static MethodSpec returning(String method, TypeName result, String value) {
        return ParametersClass.override(method, result)
                .addStatement("return $L", value)
                .build();
    }
}
