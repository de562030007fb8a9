package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.NoSolutionException;
import java.util.Locale;

/**
 * Why an experiment has no controller.
 *
 * @param stage the step that failed; those before it are part of the outcome
 * @param cause what that step threw. An {@code InversionFailure} holds the motion as far as it came
 */
public record Failure(Stage stage, NoSolutionException cause) {
    /** The steps that lead to a controller, in their order. */
    public enum Stage {
        /** Finding the outputs' path, and the model's rest on its start. */
        REFERENCE,
        /** Finding the feedforward. */
        INVERSION,
        /** Finding the feedback. */
        DESIGN;

        /** Returns the name as {@code summary.json} spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns the cause and the remedy. */
    public String message() {
        return String.valueOf(cause.getMessage());
    }
}
