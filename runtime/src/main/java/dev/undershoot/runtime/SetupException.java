package dev.undershoot.runtime;

/** A request that is wrong as it stands, such as an unknown name or too few funnels. */
public final class SetupException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String setting;

    /**
     * Reports a wrong setting.
     *
     * @param setting its path in a scenario file, such as {@code feedback.funnels}
     * @param message the cause and the remedy
     */
    public SetupException(String setting, String message) {
        super(message);
        this.setting = setting;
    }

    /** Returns a setting's value if it is positive and finite, and refuses it otherwise. */
    public static double requirePositive(String setting, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new SetupException(setting, setting + " is " + value + ". Give a positive number");
        }
        return value;
    }

    /** Returns the setting's path in a scenario file, with dots between the keys. */
    public String setting() {
        return setting;
    }
}
