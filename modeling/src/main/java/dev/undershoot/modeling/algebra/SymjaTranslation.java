package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/** Turns our expressions into Symja's and back. Names become private symbols, and no text is ever parsed. */
public final class SymjaTranslation {

    private static final Map<IExpr, MathFunction> FUNCTIONS = new HashMap<>();
    private static final Map<IExpr, MathFunction> RECIPROCALS = Map.of(
            S.Sec, MathFunction.COS,
            S.Csc, MathFunction.SIN,
            S.Cot, MathFunction.TAN,
            S.Sech, MathFunction.COSH,
            S.Csch, MathFunction.SINH,
            S.Coth, MathFunction.TANH);

    static {
        for (MathFunction function : MathFunction.values()) {
            FUNCTIONS.putIfAbsent(head(function), function);
        }
    }

    private final Map<String, ISymbol> symbols = new HashMap<>();

    public ISymbol symbol(Expr.Name name) {
        return symbols.computeIfAbsent(name.name(), text -> new PrivateSymbol(name));
    }

    IExpr toSymja(Expr expr) {
        return toSymja(expr, this::symbol);
    }

    public IExpr toSymja(Expr expr, Function<Expr.Name, IExpr> meaning) {
        if (expr instanceof Expr.Name name) {
            return meaning.apply(name);
        } else if (expr instanceof Expr.Rational number) {
            return F.QQ(F.ZZ(number.numerator()), F.ZZ(number.denominator())).normalize();
        } else if (expr instanceof Expr.Pi) {
            return S.Pi;
        }
        IExpr[] operands = Trees.operands(expr).stream()
                .map(operand -> toSymja(operand, meaning))
                .toArray(IExpr[]::new);
        if (expr instanceof Expr.Call call) {
            return call.function() == MathFunction.ATAN2
                    ? F.binaryAST2(S.ArcTan, operands[1], operands[0])
                    : F.ast(operands, head(call.function()));
        }
        return F.ast(operands, expr instanceof Expr.Sum ? S.Plus : expr instanceof Expr.Product ? S.Times : S.Power);
    }

    /** Returns nothing if the form holds what our expressions cannot, such as an infinity or a complex number. */
    public Optional<Expr> fromSymja(IExpr form) {
        if (form instanceof PrivateSymbol symbol) {
            return Optional.of(symbol.name);
        } else if (form instanceof IRational number) {
            return Optional.of(new Expr.Rational(number.toBigNumerator(), number.toBigDenominator()));
        } else if (form.isPi()) {
            return Optional.of(new Expr.Pi());
        } else if (form.isE()) {
            return Optional.of(call(MathFunction.EXP, Expr.ONE));
        } else if (form instanceof IAST tree) {
            return fromTree(tree);
        }
        return Optional.empty();
    }

    private Optional<Expr> fromTree(IAST tree) {
        if (tree.isExp()) {
            return fromSymja(tree.exponent()).map(exponent -> call(MathFunction.EXP, exponent));
        } else if (tree.isPower()
                && tree.base().isAST(S.Sech)
                && tree.exponent().equals(F.C2)) {
            // The hyperbolic cosine overflows where smooth friction laws use tanh.
            return fromSymja(F.Subtract(F.C1, F.Sqr(F.Tanh(tree.base().first()))));
        }
        List<Expr> operands = new ArrayList<>(tree.argSize());
        for (int i = 1; i < tree.size(); i++) {
            Optional<Expr> operand = fromSymja(tree.get(i));
            if (operand.isEmpty()) {
                return operand;
            }
            operands.add(operand.get());
        }
        return combine(tree.head(), operands);
    }

    private static Optional<Expr> combine(IExpr head, List<Expr> operands) {
        if (head.equals(S.Plus)) {
            return Optional.of(new Expr.Sum(operands));
        } else if (head.equals(S.Times)) {
            return Optional.of(new Expr.Product(operands));
        } else if (head.equals(S.Power)) {
            return Optional.of(new Expr.Power(operands.get(0), operands.get(1)));
        } else if (head.equals(S.ArcTan) && operands.size() == 2) {
            return Optional.of(new Expr.Call(MathFunction.ATAN2, List.of(operands.get(1), operands.get(0))));
        } else if (RECIPROCALS.containsKey(head)) {
            return Optional.of(new Expr.Power(new Expr.Call(RECIPROCALS.get(head), operands), Expr.MINUS_ONE));
        }
        return Optional.ofNullable(FUNCTIONS.get(head)).map(function -> new Expr.Call(function, operands));
    }

    private static Expr call(MathFunction function, Expr argument) {
        return new Expr.Call(function, List.of(argument));
    }

    private static IExpr head(MathFunction function) {
        return switch (function) {
            case SIN -> S.Sin;
            case COS -> S.Cos;
            case TAN -> S.Tan;
            case ASIN -> S.ArcSin;
            case ACOS -> S.ArcCos;
            case ATAN, ATAN2 -> S.ArcTan;
            case SINH -> S.Sinh;
            case COSH -> S.Cosh;
            case TANH -> S.Tanh;
            case EXP -> S.Exp;
            case LOG -> S.Log;
            case SQRT -> S.Sqrt;
            case ABS -> S.Abs;
            case SIGN -> S.Sign;
            case MIN -> S.Min;
            case MAX -> S.Max;
        };
    }
}
