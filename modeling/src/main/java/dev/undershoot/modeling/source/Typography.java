package dev.undershoot.modeling.source;

import java.text.Normalizer;

/** Undoes what word processors and PDF files do to text. */
public final class Typography {
    private Typography() {}

    /** Turns every kind of dash into a minus and every kind of space into a plain one. Offsets do not change. */
    public static String plain(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c == '−' || (c >= '\u2010' && c <= '\u2014') || c == '\uFE63' || c == '\uFF0D') {
                chars[i] = '-';
            } else if (c > ' ' && Character.getType(c) == Character.SPACE_SEPARATOR) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** Joins letters with their accents, so that both ways to type é give one name. */
    public static String composed(String text) {
        // Sorting a run of accents takes quadratic time, and no name is this long.
        return text.length() > 2 * Limits.NAME_LENGTH ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
