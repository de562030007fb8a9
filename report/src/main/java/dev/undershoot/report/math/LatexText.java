package dev.undershoot.report.math;

import dev.undershoot.report.page.Numbers;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;

/** Any text as ASCII that every TeX engine sets, and never runs. */
public final class LatexText {
    private static final String PLAIN = " .,:;()/+=*'-!?@";
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
    private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";
    private static final Map<Character, String> SIGNS = Map.ofEntries(
            Map.entry('_', "\\_"),
            Map.entry('[', "{[}"),
            Map.entry(']', "{]}"),
            Map.entry('\u00a0', "~"),
            Map.entry('ß', "{\\ss}"),
            Map.entry('ø', "{\\o}"),
            Map.entry('æ', "{\\ae}"),
            Map.entry('ł', "{\\l}"),
            Map.entry('…', "{\\ldots}"),
            Map.entry('–', "--"),
            Map.entry('−', "$-$"),
            Map.entry('×', "$\\times$"),
            Map.entry('·', "$\\cdot$"),
            Map.entry('′', "$'$"),
            Map.entry('∂', "$\\partial$"),
            Map.entry('ᵀ', "$^{\\top}$"),
            Map.entry('ᵢ', "$_i$"));

    private LatexText() {}

    /** Escapes text. A character that pdfLaTeX cannot set appears as its code, such as {@code [U+8D28]}. */
    public static String escape(String text) {
        StringBuilder out = new StringBuilder();
        String last = "";
        for (int c :
                Normalizer.normalize(text, Normalizer.Form.NFD).codePoints().toArray()) {
            int accent = ACCENTS.indexOf(c);
            if (accent >= 0 && last.matches("[A-Za-z]")) {
                last = "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + last + "}";
            } else if (c == '\u0307' && last.startsWith("$")) {
                last = "$\\dot{" + last.replace("$", "") + "}$";
            } else {
                out.append(last);
                last = character(c);
            }
        }
        // Neighbouring formulas become one, or $$ would open a display.
        return out.append(last).toString().replace("$$", "{}");
    }

    private static String character(int c) {
        if (c < 127 && c >= ' ' && (Character.isLetterOrDigit(c) || PLAIN.indexOf(c) >= 0)) {
            return Character.toString(c);
        }
        String sign = Character.isBmpCodePoint(c) ? SIGNS.get((char) c) : null;
        int raised = Numbers.SUPERSCRIPTS.indexOf(c);
        if (sign != null) {
            return sign;
        } else if (c < 127 && c > ' ') {
            return "\\texttt{\\char" + c + "}";
        } else if (!Greek.name(c).isEmpty()) {
            return "$\\" + Greek.name(c) + "$";
        } else if (raised >= 0) {
            return "$^{" + "0123456789-".charAt(raised) + "}$";
        }
        return c >= '₀' && c <= '₉' ? "$_" + (c - '₀') + "$" : String.format(Locale.ROOT, "{[U+%04X]}", c);
    }
}
