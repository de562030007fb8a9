package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/**
 * A growing list of definitions, each a polynomial in earlier names or one function of them. Equal definitions share a
 * name. Use it inside {@link SymjaEngine#run} only.
 */
public final class Algebra {
    /** See {@link #tiny}. */
    public static final Expr TINY = Expr.Rational.of(BigInteger.ONE, BigInteger.TEN.pow(60));

    public static final Expr HALF = Expr.Rational.of(BigInteger.ONE, BigInteger.TWO);

    /** A whole power with an exponent this short stays part of a polynomial. */
    public static final int INLINE_EXPONENT_BITS = 4;

    /** Longer numbers get a name, so that exact arithmetic along a chain of bodies cannot swell. */
    private static final int INLINE_BITS = 64;

    private static final int MOST_OPERANDS = 32;

    private static final EnumSet<MathFunction> ANALYTIC = EnumSet.of(MathFunction.SIN, MathFunction.COS);

    public final SymjaTranslation translation = new SymjaTranslation();
    private final Map<String, Definition> byName = new HashMap<>();
    private final Map<Expr, Definition> byDefinition = new HashMap<>();
    private final Term zero = new Term(this, F.C0, true);
    private final Position source;
    private final int mostDefinitions;
    private long size;

    /** Starts an empty list for the model at {@code source}, which is refused if it needs too many definitions. */
    public Algebra(Position source, int mostDefinitions) {
        this.source = source;
        this.mostDefinitions = mostDefinitions;
    }

    public Term number(long value) {
        return new Term(this, F.ZZ(value), true);
    }

    public Term zero() {
        return zero;
    }

    /** Returns a positive number so small that adding it changes nothing but a division of zero by zero. */
    public Term tiny() {
        return intern(TINY);
    }

    public Term variable(Symbol symbol) {
        return byName.computeIfAbsent(
                        symbol.toString(),
                        name -> new Definition(
                                this, symbol, symbol.name(), List.of(), Definition.traitOf(symbol.role())))
                .term;
    }

    public List<Term> variables(Role role, int count) {
        return IntStream.range(0, count).mapToObj(i -> variable(role.at(i))).toList();
    }

    /** Returns how many operands all definitions have together, as a measure of the work done so far. */
    public long size() {
        return size;
    }

    /** Takes in an expression. {@code leaves} says what its names and time derivatives stand for. */
    public Term of(Expr expr, Function<Expr, Term> leaves) {
        if (expr instanceof Expr.Name || expr instanceof Expr.Der) {
            return leaves.apply(expr);
        } else if (expr instanceof Expr.Rational || expr instanceof Expr.Pi) {
            return new Term(this, translation.toSymja(expr), false).named();
        }
        List<Term> operands = new ArrayList<>();
        Trees.operands(expr).forEach(operand -> operands.add(of(operand, leaves)));
        if (expr instanceof Expr.Call call) {
            return call(call.function(), operands);
        } else if (expr instanceof Expr.Power) {
            return power(operands.get(0), operands.get(1));
        }
        return combine(operands, expr instanceof Expr.Sum ? Term::plus : Term::times);
    }

    /** Names the halves of a very long sum or product, whose partial derivatives would take quadratic time. */
    private static Term combine(List<Term> operands, BinaryOperator<Term> operation) {
        int count = operands.size();
        if (count <= MOST_OPERANDS) {
            return operands.stream().reduce(operation).orElseThrow();
        }
        return operation.apply(
                combine(operands.subList(0, count / 2), operation).named(),
                combine(operands.subList(count / 2, count), operation).named());
    }

    /** Takes in an expression whose names are this algebra's own. */
    public Term own(Expr expr) {
        return of(expr, name -> node(name).term);
    }

    /** Has Symja evaluate an operation on an expression. */
    public Optional<Expr> simplify(Expr expr, UnaryOperator<IExpr> operation) {
        return translation.fromSymja(SymjaEngine.evaluate(operation.apply(translation.toSymja(expr))));
    }

    public Term call(MathFunction function, List<Term> arguments) {
        if (function == MathFunction.SQRT) {
            return power(arguments.get(0), number(1).half());
        }
        return special(
                new Expr.Call(function, arguments.stream().map(Term::expr).toList()));
    }

    Term power(Term base, Term exponent) {
        if (exponent.expr() instanceof Expr.Rational number) {
            boolean whole = number.denominator().equals(BigInteger.ONE);
            if (whole && number.numerator().bitLength() <= INLINE_EXPONENT_BITS && !number.equals(Expr.MINUS_ONE)) {
                Term factor = number.numerator().signum() < 0 ? base.inverse() : base.named();
                int count = Math.abs(number.numerator().intValue());
                return count == 0 ? number(1) : new Term(this, F.Power(factor.form, F.ZZ(count)), false);
            } else if (!whole && number.numerator().signum() < 0) {
                return power(base, exponent.negate()).inverse();
            } else if (number.numerator().abs().bitLength() > INLINE_EXPONENT_BITS) {
                return intern(new Expr.Power(base.expr(), number));
            }
        }
        return special(new Expr.Power(base.expr(), exponent.expr()));
    }

    /** Names one function, unless Symja finds a plain value for it, as for cos(π/2), or moves a sign out of it. */
    private Term special(Expr function) {
        Definition known = byDefinition.get(function);
        if (known != null) {
            return known.term;
        }
        IExpr value = SymjaEngine.evaluate(translation.toSymja(function));
        if (isInline(value)) {
            return new Term(this, value, true);
        }
        boolean negated =
                value.isTimes() && value.argSize() == 2 && value.first().isMinusOne();
        return translation
                .fromSymja(negated ? value.second() : value)
                .filter(inner -> !(inner instanceof Expr.Sum || inner instanceof Expr.Product))
                .filter(inner -> !Trees.operands(inner).isEmpty()
                        && Trees.operands(inner).stream().allMatch(Expr.Name.class::isInstance))
                .map(inner -> negated ? intern(inner).negate().named() : intern(inner))
                .orElseGet(() -> intern(function));
    }

    Term define(IExpr polynomial) {
        IExpr value = polynomial.isAST() ? Monomial.simplify(polynomial) : polynomial;
        return isInline(value)
                ? new Term(this, value, true)
                : intern(translation
                        .fromSymja(value)
                        .orElseThrow(() -> new IllegalStateException("not a polynomial: " + value)));
    }

    private static boolean isInline(IExpr form) {
        if (form instanceof IRational number) {
            return number.toBigNumerator().bitLength() <= INLINE_BITS
                    && number.toBigDenominator().bitLength() <= INLINE_BITS;
        } else if (form.isTimes() && form.argSize() == 2 && form.first() instanceof IRational factor) {
            return form.second().isPi()
                    ? isInline(factor)
                    : factor.isMinusOne() && form.second() instanceof PrivateSymbol;
        }
        return form instanceof PrivateSymbol || form.isPi();
    }

    private Term intern(Expr definition) {
        Definition node = byDefinition.get(definition);
        if (node == null) {
            if (byDefinition.size() == mostDefinitions) {
                throw new InputException(
                        source,
                        "the model is too large: its equations need more than " + mostDefinitions + " terms",
                        "Use fewer coordinates, or describe it by 'bodies', which needs the fewest terms");
            }
            List<Definition> operands = nodesOf(definition);
            int traits = 0;
            for (Definition operand : operands) {
                traits |= operand.traits;
            }
            boolean piecewise = (traits & Definition.VARYING) != 0 && !isAnalytic(definition);
            Symbol symbol = Role.TERM.at(byDefinition.size());
            node = new Definition(this, symbol, definition, operands, traits | (piecewise ? Definition.PIECEWISE : 0));
            byDefinition.put(definition, node);
            byName.put(node.name.name(), node);
            size += operands.size();
        }
        return node.term;
    }

    private static boolean isAnalytic(Expr definition) {
        if (definition instanceof Expr.Power power) {
            return power.exponent() instanceof Expr.Rational number
                    && number.denominator().equals(BigInteger.ONE);
        }
        return !(definition instanceof Expr.Call call) || ANALYTIC.contains(call.function());
    }

    int nodeCount() {
        return byName.size();
    }

    public Definition node(Expr name) {
        return Objects.requireNonNull(byName.get(((Expr.Name) name).name()));
    }

    /** Returns the nodes that an expression names, each once, from left to right. */
    public List<Definition> nodesOf(Expr expr) {
        List<Definition> nodes = new ArrayList<>();
        collectNodes(expr, nodes);
        return nodes;
    }

    private void collectNodes(Expr expr, List<Definition> nodes) {
        if (expr instanceof Expr.Name) {
            Definition node = node(expr);
            if (!nodes.contains(node)) {
                nodes.add(node);
            }
        } else {
            for (Expr operand : Trees.operands(expr)) {
                collectNodes(operand, nodes);
            }
        }
    }
}
