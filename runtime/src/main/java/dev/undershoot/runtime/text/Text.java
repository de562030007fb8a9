package dev.undershoot.runtime.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and names for messages and result files, the same in every locale. */
public final class Text {
    private Text() {}

    /** Returns a number to four digits. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** Returns a number to so many digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? written(decimal(value, digits, RoundingMode.HALF_UP)) : String.valueOf(value);
    }

    /** Returns the shortest text that reads back as the same finite number. */
    public static String exact(double value) {
        return written(BigDecimal.valueOf(value));
    }

    /** Rounds to so many digits. What is not finite stays as it is. */
    public static double round(double value, int digits) {
        return round(value, digits, RoundingMode.HALF_UP);
    }

    /** Does the same in a given direction, as for a bound. */
    public static double round(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value) ? decimal(value, digits, mode).doubleValue() : value;
    }

    /** Returns {@code [1, 2.5]}, which is both JSON and YAML. */
    public static String list(double[] values) {
        return Arrays.stream(values).mapToObj(Text::exact).collect(Collectors.joining(", ", "[", "]"));
    }

    /** Returns {@code a = 1, b = 2.5}, for as many values as there are names. */
    public static String assignments(List<String> names, double[] values) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + " = " + brief(values[i]))
                .collect(Collectors.joining(", "));
    }

    /** Returns {@code 1 zero} or {@code 2 zeros}. */
    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns {@code a}, {@code a and b} or {@code a, b and c}. */
    public static String listed(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Adds a full stop, unless the text is empty or already ends as a sentence does. */
    public static String sentence(String text) {
        return text.isEmpty() || text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }

    /** Returns a string in double quotes, for JSON or YAML. */
    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            if (c == '\n') {
                quoted.append("\\n");
            } else if (c < ' ') {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return quoted.append('"').toString();
    }

    /** Returns a CSV field that a spreadsheet reads as text, never as a formula. */
    public static String csvField(String text) {
        String stripped = text.stripLeading();
        String safe = !stripped.isEmpty() && "=+-@".indexOf(stripped.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    private static BigDecimal decimal(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value).round(new MathContext(digits, mode));
    }

    private static String written(BigDecimal value) {
        BigDecimal decimal = value.stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -4 && exponent < 9
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + (exponent > 0 ? "e+" : "e") + exponent;
    }
}
