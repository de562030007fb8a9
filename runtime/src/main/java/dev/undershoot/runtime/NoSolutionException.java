package dev.undershoot.runtime;

/** A solver found no answer. The message names the quantity and, where there is one, the time. */
public class NoSolutionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String finding;
    private final boolean advises;

    /** Reports a failure in words fit to show to a user. */
    public NoSolutionException(String message) {
        super(message);
        finding = message;
        advises = false;
    }

    /** Reports what went wrong, and then what to do about it. Neither ends with a full stop. */
    public NoSolutionException(String finding, String advice) {
        super(finding + ". " + advice);
        this.finding = finding;
        advises = true;
    }

    /** Returns the message without any advice that was given apart from it. */
    public String finding() {
        return finding;
    }

    /** Returns whether advice was given apart from the finding. */
    public boolean advises() {
        return advises;
    }
}
