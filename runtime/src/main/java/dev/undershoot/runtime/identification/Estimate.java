package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.text.Text;

/**
 * A fitted quantity.
 *
 * @param name a parameter, or an expression of parameters such as {@code m*a/J}
 * @param guess its value before the fit
 * @param value its value after it. If it is not {@link #determined}, that is only one of many which fit equally well
 * @param deviation its standard deviation, given that all parameters which were not fitted are right; infinite if the
 *     logs do not determine it
 */
public record Estimate(String name, double guess, double value, double deviation) {
    /** Undetermined values must keep their combinations, whose deviations may be small. */
    private static final int MOST_DIGITS = 7;

    /** Returns a number, such as the value, with the digits that the deviation leaves meaningful, and one more. */
    public String written(double number) {
        if (number == 0 || !determined()) {
            return Text.rounded(number, MOST_DIGITS);
        }
        double digits = Math.floor(Math.log10(Math.abs(number))) - Math.floor(Math.log10(deviation)) + 2;
        return digits < 1 ? "0" : Text.rounded(number, (int) Math.min(MOST_DIGITS, digits));
    }

    /** Returns whether the logs determine the value. */
    public boolean determined() {
        return Double.isFinite(deviation);
    }
}
