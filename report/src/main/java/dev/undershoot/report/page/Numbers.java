package dev.undershoot.report.page;

import dev.undershoot.runtime.text.Text;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;

/** The digits of {@link Text}, with the signs and exponents that a paper prints. */
public final class Numbers {
    /** The raised digits, in order, and then the raised minus. */
    public static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    private Numbers() {}

    /** Returns a number to four digits, such as {@code −0.25} or {@code 1.5 × 10⁻⁹}. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** Does the same for a figure that may be absent, which is then a dash. */
    public static String brief(OptionalDouble value) {
        return value.isPresent() && !Double.isNaN(value.getAsDouble()) ? brief(value.getAsDouble()) : "–";
    }

    /** Returns a number to two digits. */
    public static String rough(double value) {
        return rounded(value, 2);
    }

    /** Returns a relative degree, such as {@code 2} or {@code (2, 3)}. */
    public static String degrees(List<Integer> degrees) {
        if (degrees.size() == 1
                || (degrees.size() > 3 && Collections.frequency(degrees, degrees.get(0)) == degrees.size())) {
            return degrees.get(0) + (degrees.size() > 1 ? " for each output" : "");
        }
        return degrees.toString().replace('[', '(').replace(']', ')');
    }

    /** Returns a complex number to six digits. */
    public static String complex(Complex value) {
        String imaginary = (value.getImaginary() < 0 ? " − " : " + ") + rounded(Math.abs(value.getImaginary()), 6);
        return rounded(value.getReal(), 6) + (value.getImaginary() == 0 ? "" : imaginary + " i");
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "\u00a0%";
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "not finite";
        }
        String[] parts = Text.rounded(value, digits).split("e\\+?", -1);
        StringBuilder text = new StringBuilder(parts[0].replace('-', '−'));
        if (parts.length > 1) {
            text.append("\u00a0×\u00a010");
            parts[1].chars().forEach(c -> text.append(SUPERSCRIPTS.charAt(c == '-' ? 10 : c - '0')));
        }
        return text.toString();
    }
}
