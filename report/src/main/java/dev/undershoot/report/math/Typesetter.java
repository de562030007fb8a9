package dev.undershoot.report.math;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.runtime.text.Text;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sets expressions by the conventions of print: no sign for a product, fractions, sin²γ. */
public final class Typesetter {
    /** A fraction or a tall bracket cannot break, so longer ones are set on the line. */
    private static final int WIDEST_BOX = 60;

    private static final int DIGITS = 7;
    private static final Set<MathFunction> RAISED_AT_THE_NAME = Set.of(
            MathFunction.SIN,
            MathFunction.COS,
            MathFunction.TAN,
            MathFunction.SINH,
            MathFunction.COSH,
            MathFunction.TANH);

    private final Markup markup;
    private final Notation notation;

    public Typesetter(Markup markup, Notation notation) {
        this.markup = markup;
        this.notation = notation;
    }

    /** Returns about how many letters wide an expression is when set. */
    public static int width(Expr expr) {
        if (expr instanceof Expr.Name name) {
            Glyph glyph = Glyph.of(name.name());
            return glyph.base().length()
                    + Math.min(glyph.subscript().length(), 1 + glyph.subscript().length() * 2 / 3);
        } else if (expr instanceof Expr.Rational number) {
            return isSimple(number)
                    ? 1
                    : Math.min(rounded(number).replace("e", "×10").length(), 12);
        }
        int width = expr instanceof Expr.Call ? 4 : 0;
        for (Expr operand : Trees.operands(expr)) {
            width += width(operand) + (expr instanceof Expr.Sum ? 2 : 0);
        }
        return width;
    }

    public String set(Expr expr) {
        StringBuilder out = new StringBuilder();
        for (Expr term : expr instanceof Expr.Sum sum ? sum.terms() : List.of(expr)) {
            Quotient quotient = new Quotient(term);
            if (!out.isEmpty()) {
                out.append('\n').append(markup.infix(quotient.negative() ? '−' : '+'));
            } else if (quotient.negative()) {
                out.append(markup.mark('−'));
            }
            out.append(unsigned(quotient));
        }
        return out.toString();
    }

    private String unsigned(Quotient quotient) {
        Expr.Rational size = quotient.size();
        if (quotient.below.isEmpty()) {
            return product(size, quotient.above, false);
        }
        boolean split = isSimple(size);
        Expr.Rational top = split ? new Expr.Rational(size.numerator(), BigInteger.ONE) : size;
        Expr.Rational bottom = new Expr.Rational(split ? size.denominator() : BigInteger.ONE, BigInteger.ONE);
        if (fitsBox(quotient.above) && fitsBox(quotient.below)) {
            return markup.fraction(product(top, quotient.above, true), product(bottom, quotient.below, true), false);
        }
        return product(top, quotient.above, false) + "\n" + markup.infix('/') + markup.mark('(')
                + product(bottom, quotient.below, true) + markup.mark(')');
    }

    /** An enclosed product that is just one sum needs no brackets. */
    private String product(Expr.Rational coefficient, List<Expr> factors, boolean enclosed) {
        boolean unit = coefficient.equals(Expr.ONE);
        if (unit && enclosed && factors.size() == 1) {
            return set(factors.get(0));
        }
        List<String> parts = new ArrayList<>();
        if (!unit || factors.isEmpty()) {
            parts.add(number(coefficient));
        }
        for (int i = 0; i < factors.size(); i++) {
            // "sin x y" would be ambiguous, so only a function before another, or the last, drops its brackets.
            boolean bare = i == factors.size() - 1 || startsWithFunction(factors.get(i + 1));
            parts.add(factor(factors.get(i), bare));
        }
        return markup.product(parts);
    }

    private String factor(Expr expr, boolean bare) {
        if (expr instanceof Expr.Pi) {
            return markup.symbol(new Glyph("π", ""), 0);
        } else if (expr instanceof Expr.Call call) {
            return call(call, "", bare);
        } else if (expr instanceof Expr.Power power) {
            return power(power, bare);
        } else if (isSymbol(expr)) {
            return symbol(expr, 0);
        } else if (expr instanceof Expr.Der der) {
            return markup.function("der") + bracketed('(', der.operand(), ')');
        }
        return bracketed('(', expr, ')');
    }

    private String symbol(Expr expr, int derivatives) {
        return expr instanceof Expr.Der der
                ? symbol(der.operand(), derivatives + 1)
                : markup.symbol(notation.glyph(((Expr.Name) expr).name()), derivatives);
    }

    private String power(Expr.Power power, boolean bare) {
        Expr base = power.base();
        String exponent = set(power.exponent());
        if (power.exponent() instanceof Expr.Rational number) {
            if (number.doubleValue() == 0.5) {
                return markup.root(set(base));
            } else if (!number.denominator().equals(BigInteger.ONE) && isSimple(number)) {
                exponent = markup.number(number.numerator() + "/" + number.denominator());
            } else if (base instanceof Expr.Call call && RAISED_AT_THE_NAME.contains(call.function())) {
                return call(call, exponent, bare);
            }
        }
        boolean plain = isSymbol(base) || base instanceof Expr.Pi;
        return markup.power(plain ? factor(base, false) : bracketed('(', base, ')'), exponent);
    }

    private String call(Expr.Call call, String exponent, boolean bare) {
        Expr argument = call.arguments().get(0);
        if (call.function() == MathFunction.SQRT) {
            return markup.root(set(argument));
        } else if (call.function() == MathFunction.ABS) {
            return bracketed('|', argument, '|');
        }
        String name = markup.function(name(call.function()));
        String head = exponent.isEmpty() ? name : markup.power(name, exponent);
        if (call.arguments().size() == 2) {
            String both = markup.product(List.of(
                    set(argument) + markup.mark(','), set(call.arguments().get(1))));
            return head + markup.mark('(') + both + markup.mark(')');
        }
        return bare && isLetter(argument)
                ? markup.product(List.of(head, set(argument)))
                : head + bracketed('(', argument, ')');
    }

    private String bracketed(char open, Expr content, char close) {
        return isTall(content) && fitsBox(List.of(content))
                ? markup.tall(open, set(content), close)
                : markup.mark(open) + set(content) + markup.mark(close);
    }

    private String number(Expr.Rational number) {
        if (isSimple(number)) {
            String top = markup.number(number.numerator().toString());
            return number.denominator().equals(BigInteger.ONE)
                    ? top
                    : markup.fraction(top, markup.number(number.denominator().toString()), true);
        }
        return decimal(number);
    }

    /** Sets a number to seven digits, and never as a fraction. */
    public String decimal(Expr.Rational number) {
        String[] parts = rounded(number).split("e\\+?", -1);
        return parts.length == 1
                ? signed(parts[0])
                : signed(parts[0]) + markup.infix('×') + markup.power(markup.number("10"), signed(parts[1]));
    }

    private String signed(String digits) {
        return digits.startsWith("-") ? markup.mark('−') + markup.number(digits.substring(1)) : markup.number(digits);
    }

    private static String rounded(Expr.Rational number) {
        return Text.rounded(number.doubleValue(), DIGITS);
    }

    /** Tenths and the like were decimals in the user's file, and stay so. */
    private static boolean isSimple(Expr.Rational number) {
        BigInteger bottom = number.denominator();
        return bottom.equals(BigInteger.ONE)
                ? number.numerator().bitLength() < 20
                : number.numerator().bitLength() <= 4 && bottom.bitLength() <= 5 && bottom.intValue() % 5 != 0;
    }

    private static String name(MathFunction function) {
        return switch (function) {
            case ASIN, ACOS, ATAN -> "arc" + function.spelling().substring(1);
            case LOG -> "ln";
            case SIGN -> "sgn";
            default -> function.spelling();
        };
    }

    /** After a function, a word needs brackets to be told from the function's own name. */
    private boolean isLetter(Expr expr) {
        return expr instanceof Expr.Name name
                && notation.glyph(name.name()).base().length() == 1;
    }

    private static boolean isSymbol(Expr expr) {
        return expr instanceof Expr.Name || (expr instanceof Expr.Der der && isSymbol(der.operand()));
    }

    private static boolean startsWithFunction(Expr expr) {
        Expr first = expr instanceof Expr.Power power ? power.base() : expr;
        return first instanceof Expr.Call call && RAISED_AT_THE_NAME.contains(call.function());
    }

    private static boolean isTall(Expr expr) {
        return !new Quotient(expr).below.isEmpty()
                || Trees.operands(expr).stream().anyMatch(Typesetter::isTall);
    }

    private static boolean fitsBox(List<Expr> factors) {
        return factors.stream().mapToInt(Typesetter::width).sum() <= WIDEST_BOX;
    }
}
