package dev.undershoot.codegen.graph;

import java.util.Locale;

/** The arrays that kernels read. */
public enum Source {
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
    Y;

    /** Returns the array's name in generated code. */
    public String array() {
        return name().toLowerCase(Locale.ROOT);
    }
}
