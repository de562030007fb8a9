package dev.undershoot.report.page;

import java.util.List;

/** Pieces of HTML. A parameter named {@code text} is escaped; all others are markup already. */
public final class Html {
    private Html() {}

    /** Returns text that is safe in an element and in a quoted attribute. */
    public static String escape(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.append(c);
            }
        }
        return out.toString();
    }

    public static String element(String tag, String content) {
        return "<" + tag + ">" + content + "</" + tag + ">";
    }

    public static String element(String tag, String classes, String content) {
        return "<" + tag + " class=\"" + classes + "\">" + content + "</" + tag + ">";
    }

    public static String paragraph(String text) {
        return element("p", escape(text)) + "\n";
    }

    /** Returns a remark in small print. */
    public static String aside(String text) {
        return element("p", "aside", escape(text)) + "\n";
    }

    public static String preformatted(String text) {
        return element("pre", escape(text)) + "\n";
    }

    /** Returns content that stays folded until the reader opens it. */
    public static String folded(String text, String content) {
        return element("details", element("summary", escape(text)) + content) + "\n";
    }

    /** Returns a table that scrolls sideways on a narrow screen. The header may be empty. */
    public static String table(String classes, List<String> header, List<List<String>> rows) {
        StringBuilder out = new StringBuilder(header.isEmpty() ? "" : element("thead", row("th", header)));
        for (List<String> cells : rows) {
            out.append(row("td", cells));
        }
        return element("div", "scroll", element("table", classes, out.toString())) + "\n";
    }

    private static String row(String tag, List<String> cells) {
        StringBuilder out = new StringBuilder();
        for (String cell : cells) {
            out.append(element(tag, cell));
        }
        return element("tr", out.toString()) + "\n";
    }
}
