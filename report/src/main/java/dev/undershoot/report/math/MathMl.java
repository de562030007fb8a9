package dev.undershoot.report.math;

import dev.undershoot.report.page.Html;
import java.util.List;

/** Formulas in MathML Core, which browsers set without a script or a font of ours. */
public final class MathMl implements Markup {
    /** Returns a whole formula. Browsers never break one, so each breakable piece becomes its own. */
    public static String math(String formula) {
        return "<math displaystyle=\"true\">" + formula.replace("\n", "</math><wbr><math displaystyle=\"true\">")
                + "</math>";
    }

    /** Returns pieces as one, which cannot break. */
    public static String row(String pieces) {
        return Html.element("mrow", pieces.replace("\n", ""));
    }

    @Override
    public String symbol(Glyph glyph, int derivatives) {
        String base = identifier(glyph.base());
        if (derivatives == 1 || derivatives == 2) {
            base = "<mover accent=\"true\">" + base + "<mo stretchy=\"false\">" + (derivatives == 1 ? '˙' : '¨')
                    + "</mo></mover>";
        }
        String whole = glyph.subscript().isEmpty() ? base : Html.element("msub", base + identifier(glyph.subscript()));
        return derivatives > 2 ? power(whole, mark('(') + number(Integer.toString(derivatives)) + mark(')')) : whole;
    }

    @Override
    public String number(String digits) {
        return Html.element("mn", digits);
    }

    @Override
    public String infix(char operator) {
        return "<mo form=\"infix\">" + operator + "</mo>";
    }

    @Override
    public String mark(char mark) {
        return "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" + mark + "</mo>";
    }

    @Override
    public String product(List<String> factors) {
        return String.join("<mspace width=\"0.15em\"></mspace>", factors);
    }

    @Override
    public String function(String name) {
        return Html.element("mi", name);
    }

    @Override
    public String fraction(String above, String below, boolean small) {
        return (small ? "<mfrac displaystyle=\"false\">" : "<mfrac>") + row(above) + row(below) + "</mfrac>";
    }

    @Override
    public String power(String base, String exponent) {
        // The square of a subscripted name goes above its subscript, not after it.
        if (base.startsWith("<msub>") && base.indexOf("</msub>") == base.length() - "</msub>".length()) {
            return Html.element("msubsup", base.substring("<msub>".length(), base.indexOf("</msub>")) + row(exponent));
        }
        return Html.element("msup", row(base) + row(exponent));
    }

    @Override
    public String root(String radicand) {
        return Html.element("msqrt", row(radicand));
    }

    @Override
    public String tall(char open, String content, char close) {
        return row("<mo>" + open + "</mo>" + row(content) + "<mo>" + close + "</mo>");
    }

    private static String identifier(String text) {
        String escaped = Html.escape(text);
        if (text.length() == 1 && Character.isDigit(text.charAt(0))) {
            return Html.element("mn", escaped);
        }
        boolean capitalGreek = text.length() == 1 && text.charAt(0) >= 'Α' && text.charAt(0) <= 'Ω';
        return (capitalGreek ? "<mi mathvariant=\"normal\">" : "<mi>") + escaped + "</mi>";
    }
}
