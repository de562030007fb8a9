package dev.undershoot.modeling.expression;

import dev.undershoot.modeling.expression.Lexer.Kind;
import dev.undershoot.modeling.expression.Lexer.Token;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Reads an expression. Numbers stay exact.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed ["deg"] {"*" signed ["deg"] | "/" signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
    private static final Expr DEGREE =
            new Expr.Product(List.of(new Expr.Pi(), new Expr.Rational(BigInteger.ONE, BigInteger.valueOf(180))));
    private static final Map<String, MathFunction> FUNCTIONS = new LinkedHashMap<>();

    static {
        for (MathFunction function : MathFunction.values()) {
            FUNCTIONS.put(function.spelling(), function);
        }
    }

    private final Lexer tokens;
    private int depth;

    private Parser(Lexer tokens) {
        this.tokens = tokens;
    }

    /**
     * Parses text that no file holds.
     *
     * @throws InputException if it is not an expression
     */
    public static Expr parse(String text) {
        return parse(text, offset -> Position.NOWHERE);
    }

    /**
     * Parses text from a file.
     *
     * @param positions gives the place of each offset into the text
     * @throws InputException if it is not an expression
     */
    public static Expr parse(String text, IntFunction<Position> positions) {
        Parser parser = new Parser(new Lexer(text, positions));
        Expr expr = parser.sum();
        if (parser.tokens.peek().kind() != Kind.END) {
            throw parser.unexpectedAfterValue();
        }
        return expr;
    }

    private Expr sum() {
        List<Expr> terms = new ArrayList<>(List.of(product()));
        while (tokens.peek().is("+") || tokens.peek().is("-")) {
            terms.add(tokens.take().is("-") ? negate(product()) : product());
        }
        return terms.size() == 1 ? terms.get(0) : new Expr.Sum(List.copyOf(terms));
    }

    private Expr product() {
        List<Expr> factors = new ArrayList<>();
        do {
            factors.add(signed());
            if (tokens.skip("deg")) {
                factors.addAll(Trees.operands(DEGREE));
                if (tokens.peek().is("^")) {
                    throw ambiguousDegrees("(30 deg)^2");
                }
            }
            while (tokens.skip("/")) {
                factors.add(new Expr.Power(signed(), Expr.MINUS_ONE));
                if (tokens.peek().is("deg")) {
                    throw ambiguousDegrees("(90/2) deg or x/(2 deg)");
                }
            }
        } while (tokens.skip("*"));
        return factors.size() == 1 ? factors.get(0) : new Expr.Product(List.copyOf(factors));
    }

    private Expr signed() {
        if (++depth > Limits.EXPRESSION_DEPTH) {
            throw tokens.fault(
                    tokens.peek(),
                    "this expression is nested more than " + Limits.EXPRESSION_DEPTH + " deep",
                    "Give names to its parts");
        }
        Expr expr;
        if (tokens.skip("-")) {
            expr = negate(signed());
        } else if (tokens.skip("+")) {
            expr = signed();
        } else {
            expr = power();
        }
        depth--;
        return expr;
    }

    private Expr power() {
        Expr base = atom();
        if (!tokens.skip("^")) {
            return base;
        }
        Expr exponent = signed();
        if (tokens.peek().is("deg")) {
            throw ambiguousDegrees("(2^3) deg");
        }
        return new Expr.Power(base, exponent);
    }

    private Expr atom() {
        Token token = tokens.take();
        if (token.kind() == Kind.NUMBER) {
            return tokens.value(token);
        } else if (token.kind() == Kind.WORD) {
            return tokens.peek().is("(") ? call(token) : word(token);
        } else if (token.is("(")) {
            Expr inner = sum();
            close(token);
            return inner;
        } else if (token.kind() == Kind.END) {
            throw tokens.fault(token, "the expression ends where a value should follow", "Add a number or a name");
        }
        throw tokens.fault(token, "expected a value but found " + Wording.quote(token.text()), remedyFor(token));
    }

    private Expr word(Token token) {
        return switch (token.text()) {
            case "pi" -> new Expr.Pi();
            case "deg" -> DEGREE;
            default -> {
                if (token.is("der") || (FUNCTIONS.containsKey(token.text()) && Names.isReserved(token.text()))) {
                    throw tokens.fault(
                            token, "'" + token.text() + "' is a function", "Write it as " + token.text() + "(x)");
                }
                yield new Expr.Name(token.text(), tokens.position(token));
            }
        };
    }

    private Expr call(Token name) {
        MathFunction function = FUNCTIONS.get(name.text());
        if (function == null && !name.is("der")) {
            throw tokens.fault(name, Wording.quote(name.text()) + " is not a function", functionRemedy(name.text()));
        }
        Token open = tokens.take();
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (tokens.skip(","));
        close(open);
        int arity = function == null ? 1 : function.arity();
        if (arguments.size() != arity) {
            throw tokens.fault(
                    name,
                    name.text() + " takes " + Wording.count(arity, "argument") + ", not " + arguments.size(),
                    "Write " + name.text() + (arity == 1 ? "(x)" : function == MathFunction.ATAN2 ? "(y, x)" : "(a, b)")
                            + ", with a point in decimal numbers");
        }
        return function == null
                ? new Expr.Der(arguments.get(0), tokens.position(name))
                : new Expr.Call(function, List.copyOf(arguments));
    }

    private static String functionRemedy(String name) {
        String known = name.equals("ln") ? "log" : name.replaceFirst("^arc", "a");
        return FUNCTIONS.containsKey(known)
                ? "Did you mean '" + known + "'?"
                : Wording.didYouMean(
                        name,
                        FUNCTIONS.keySet(),
                        "To multiply, write * before the bracket. The functions are der, "
                                + String.join(", ", FUNCTIONS.keySet()));
    }

    private void close(Token open) {
        if (tokens.peek().kind() == Kind.END) {
            throw tokens.fault(open, "this bracket is never closed", "Add a )");
        }
        if (!tokens.skip(")")) {
            throw unexpectedAfterValue();
        }
    }

    private InputException unexpectedAfterValue() {
        Token token = tokens.peek();
        if (tokens.isDecimalComma(token)) {
            return tokens.fault(token, "a number has a decimal comma", "Write a point, as in 0.5");
        }
        if (token.kind() != Kind.SYMBOL || token.is("(")) {
            return tokens.fault(
                    token,
                    "an operator is missing before " + Wording.quote(token.text()),
                    "Write * to multiply, as in 2*x. Leave out units: all are SI, but for deg");
        }
        return tokens.fault(token, "unexpected " + Wording.quote(token.text()), remedyFor(token));
    }

    private static String remedyFor(Token token) {
        return switch (token.text()) {
            case ")" -> "Check that the brackets pair up and that each holds a value";
            case "=" -> "Leave out the =. For a constraint a = b, write a - b";
            case "²", "³" -> "Write powers with ^, as in x^2";
            case "'", "′", "˙" -> "Write a time derivative as der(x)";
            case "[", "]", "{", "}" -> "Group with round brackets";
            case "“", "”", "„", "‘", "’" -> "Use straight quotes";
            case "#" -> "Put a space before a comment";
            default -> "An expression has numbers, names, functions, round brackets and + - * / ^";
        };
    }

    private InputException ambiguousDegrees(String example) {
        return tokens.fault(tokens.peek(), "it is unclear what deg applies to", "Add brackets, as in " + example);
    }

    private static Expr negate(Expr expr) {
        return expr instanceof Expr.Rational number ? number.negate() : new Expr.Product(List.of(Expr.MINUS_ONE, expr));
    }
}
