package dev.undershoot.report.math;

import java.util.List;

/** Formulas in LaTeX with amsmath. */
public final class Latex implements Markup {
    private static final int LONGEST_UNBROKEN = 100;

    @Override
    public String symbol(Glyph glyph, int derivatives) {
        String base = identifier(glyph.base());
        if (derivatives == 1 || derivatives == 2) {
            base = (derivatives == 1 ? "\\dot{" : "\\ddot{") + base + "}";
        }
        String whole = glyph.subscript().isEmpty() ? base : base + "_{" + identifier(glyph.subscript()) + "}";
        return derivatives > 2 ? "{" + whole + "^{(" + derivatives + ")}}" : whole;
    }

    @Override
    public String number(String digits) {
        return digits;
    }

    @Override
    public String infix(char operator) {
        return operator == '/' ? "/\\allowbreak " : " " + mark(operator) + " ";
    }

    @Override
    public String mark(char mark) {
        return switch (mark) {
            case '−' -> "-";
            case '×' -> "\\times";
            case '…' -> "\\dots";
            case '⊤' -> "\\top";
            default -> String.valueOf(mark);
        };
    }

    @Override
    public String product(List<String> factors) {
        // TeX spaces letters and functions well by itself, but would run words together, and never breaks a product.
        boolean words = factors.stream().anyMatch(factor -> factor.matches("(?s)(\\\\d?dot\\{)?\\\\(mathrm|text).*"));
        boolean breakable = factors.stream().mapToInt(String::length).sum() > LONGEST_UNBROKEN;
        return String.join((words ? "\\," : "") + (breakable ? "\\allowbreak " : " "), factors);
    }

    @Override
    public String function(String name) {
        return name.equals("sgn") || name.equals("atan2") ? "\\operatorname{" + name + "}" : "\\" + name + " ";
    }

    @Override
    public String fraction(String above, String below, boolean small) {
        return (small ? "\\tfrac{" : "\\frac{") + above + "}{" + below + "}";
    }

    @Override
    public String power(String base, String exponent) {
        return base + "^{" + exponent + "}";
    }

    @Override
    public String root(String radicand) {
        return "\\sqrt{" + radicand + "}";
    }

    @Override
    public String tall(char open, String content, char close) {
        return "\\left" + open + content + "\\right" + close;
    }

    private static String identifier(String text) {
        String greek = text.length() == 1 ? Greek.name(text.charAt(0)) : "";
        if (!greek.isEmpty()) {
            return "\\" + greek + " ";
        } else if (text.matches("[A-Za-z]|[0-9,]+")) {
            return text;
        }
        return text.matches("[A-Za-z0-9,]+") ? "\\mathrm{" + text + "}" : "\\text{" + LatexText.escape(text) + "}";
    }
}
