package dev.undershoot.codegen.graph;

import java.util.Locale;

/** The arrays that kernels read. */
public enum SourceArray {
    /** The parameters as the user set them. */
    GIVEN,
    /** The parameters' values. */
    P,
    Q,
    V,
    A,
    MULTIPLIERS,
    U,
    DQ,
    DV,
    Y,
    /** One entry: the factor s in the smooth sign tanh(s v) of dry friction. It is a field, not an argument. */
    SHARPNESS;

    /** Returns the array's name in generated code. */
    public String array() {
        return name().toLowerCase(Locale.ROOT);
    }
}
