package dev.undershoot.modeling.expression;

import java.util.Arrays;
import java.util.Set;

/** What may be a name in an expression. */
public final class Names {
    private static final Set<String> KEYWORDS = Set.of("der", "deg", "pi", "t", "world");

    private Names() {}

    /** Returns whether the text is a letter or {@code _} followed by letters, digits, accents and {@code _}. */
    public static boolean isWellFormed(String text) {
        return !text.isEmpty()
                && isStart(text.codePointAt(0))
                && text.codePoints().allMatch(Names::isPart);
    }

    /** Returns whether the expression language has taken the name. */
    public static boolean isReserved(String name) {
        return KEYWORDS.contains(name)
                || Arrays.stream(MathFunction.values())
                        .anyMatch(f -> f.isReserved() && f.spelling().equals(name));
    }

    /** Returns how a name from a URDF file is written in an expression. A well-formed name stays as it is. */
    public static String spelling(String text) {
        if (isWellFormed(text)) {
            return text;
        }
        StringBuilder name = new StringBuilder();
        text.codePoints().forEach(c -> name.appendCodePoint(isPart(c) ? c : '_'));
        return name.isEmpty() || !isStart(name.codePointAt(0)) ? "_" + name : name.toString();
    }

    static boolean isStart(int c) {
        return c == '_' || Character.isLetter(c);
    }

    static boolean isPart(int c) {
        return isStart(c)
                || Character.isDigit(c)
                || (c >= '₀' && c <= '₉')
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }
}
