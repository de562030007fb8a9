package dev.undershoot.codegen.java;

import java.util.List;
import java.util.Locale;

/** The only ways by which a user's text reaches generated source. Both give plain ASCII. */
final class Escapes {
    private static final String HARMLESS_IN_COMMENTS = " _.,:;()[]+-='";

    private Escapes() {}

    /** Returns a string literal, with its quotes. */
    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                literal.append('\\').append(c);
            } else if (c < ' ') {
                // The compiler would turn a Unicode escape back into a line break before it reads the literal.
                literal.append(String.format(Locale.ROOT, "\\%03o", (int) c));
            } else if (c > '~') {
                literal.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                literal.append(c);
            }
        }
        return literal.append('"').toString();
    }

    /** Returns text for Javadoc, in which nothing can end the comment or start a tag. */
    static String comment(String text) {
        StringBuilder comment = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (isAsciiLetterOrDigit(c) || HARMLESS_IN_COMMENTS.indexOf(c) >= 0) {
                comment.append((char) c);
            } else {
                boolean printable = !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
                comment.append("&#").append(printable ? c : 0xFFFD).append(';');
            }
        });
        return comment.toString();
    }

    /** Returns a list for Javadoc, on as many lines as it needs. */
    static String comment(List<String> names, int width) {
        StringBuilder list = new StringBuilder();
        for (String name : names) {
            boolean full = list.length() - list.lastIndexOf("\n") + name.length() > width;
            list.append(list.isEmpty() ? "" : full ? ",\n      " : ", ").append(comment(name));
        }
        return list.toString();
    }

    static boolean isAsciiLetterOrDigit(int c) {
        return c < 128 && Character.isLetterOrDigit(c);
    }
}
