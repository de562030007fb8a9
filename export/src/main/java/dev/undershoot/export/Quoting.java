package dev.undershoot.export;

import dev.undershoot.codegen.java.Identifiers;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The only ways by which a user's text reaches an exported file, besides identifiers. All give plain ASCII. */
final class Quoting {
    /** None of these ends a comment or a string, joins two lines or starts a trigraph. */
    private static final String HARMLESS = " _.,:;()[]+-=%/'|";

    private Quoting() {}

    /** Returns text for a C comment or a Python docstring. Other characters are spelt as in an identifier. */
    static String comment(String text) {
        return escape(text, c -> Identifiers.spell(Character.toString(c)));
    }

    /** Returns text for a block comment in C, on as many lines as it needs. */
    static String paragraph(String text) {
        return comment(text).replaceAll("(.{1,113})( |$)", "$1\n * ").replaceFirst("\n \\* $", "");
    }

    /** Returns the text of an XML attribute. A character that XML cannot hold becomes U+FFFD. */
    static String xml(String text) {
        return escape(text, c -> {
            boolean allowed = c >= ' ' && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
            return "&#" + (allowed ? c : 0xFFFD) + ";";
        });
    }

    /** Returns a Python string, with its quotes. */
    static String python(String text) {
        return '"' + escape(text, c -> String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08x" : "\\u%04x", c)) + '"';
    }

    private static String escape(String text, IntFunction<String> other) {
        return text.codePoints()
                .mapToObj(c -> (c < 128 && Character.isLetterOrDigit(c)) || HARMLESS.indexOf(c) >= 0
                        ? Character.toString(c)
                        : other.apply(c))
                .collect(Collectors.joining());
    }
}
