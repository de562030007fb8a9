package dev.undershoot.codegen.graph;

/** One statement of a kernel, before it is text. */
sealed interface Step {
    /** Computes an unsigned value and keeps it. */
    record Define(int value) implements Step {}

    /** Computes the sine and the cosine of an angle into the scratch array. */
    record SinCos(int angle) implements Step {}

    /** Writes an entry of a result; if it {@code computes} the value, nothing else needs it. */
    record Store(String array, int index, int value, boolean computes) implements Step {}

    /** Sets a whole result to zero. */
    record Clear(String array, int length) implements Step {}
}
