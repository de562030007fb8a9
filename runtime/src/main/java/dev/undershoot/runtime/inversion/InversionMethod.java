package dev.undershoot.runtime.inversion;

import java.util.Locale;

/** How a feedforward is found. */
public enum InversionMethod {
    /** The stable inverse of Berger et al., which needs a vector relative degree. */
    EXACT,
    /** The motion that follows the reference most nearly, within the limits. It suits any mechanism. */
    OPTIMAL;

    /** Returns the name in scenarios and results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
