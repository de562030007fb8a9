package dev.undershoot.runtime;

/** A solver found no answer. The message names the quantity and, where there is one, the time. */
public class NoSolutionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports a failure in words fit to show to a user. */
    public NoSolutionException(String message) {
        super(message);
    }
}
