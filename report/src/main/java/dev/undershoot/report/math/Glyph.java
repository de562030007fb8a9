package dev.undershoot.report.math;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a name is set.
 *
 * @param base one letter, or a word that stays as it is
 * @param subscript empty if there is none
 */
public record Glyph(String base, String subscript) {
    private static final Pattern INDEXED = Pattern.compile("(\\p{L}+)(?:_([\\p{L}0-9_]+)|([0-9₀-₉][\\p{L}0-9₀-₉]*))?");
    private static final Pattern LETTER_PAIR = Pattern.compile("[A-Za-zα-ω][a-z]");

    /** Reads {@code alpha} as α, and {@code m3}, {@code m_cart} and {@code mp} as m with a subscript. */
    public static Glyph of(String name) {
        Matcher parts = INDEXED.matcher(name);
        if (!parts.matches()) {
            return new Glyph(name, "");
        }
        String base = Greek.letter(parts.group(1));
        String index = parts.group(2) != null ? parts.group(2) : parts.group(3);
        if (index == null) {
            return LETTER_PAIR.matcher(base).matches()
                    ? new Glyph(base.substring(0, 1), base.substring(1))
                    : new Glyph(base, "");
        }
        boolean phrase = base.length() > 1 && !Character.isDigit(lowered(index).charAt(0));
        String subscript = Greek.letter(lowered(index));
        return phrase
                ? new Glyph(name, "")
                : new Glyph(base, subscript.length() <= 5 ? subscript.replace('_', ',') : subscript);
    }

    /** Returns the same glyph with more in its subscript. */
    public Glyph tagged(String tag) {
        return new Glyph(base, subscript.isEmpty() ? tag : subscript + "," + tag);
    }

    private static String lowered(String index) {
        char[] plain = index.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            if (plain[i] >= '₀' && plain[i] <= '₉') {
                plain[i] = (char) (plain[i] - '₀' + '0');
            }
        }
        return new String(plain);
    }
}
