package dev.undershoot.modeling.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.source.InputException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ExpressionPropertiesTest {
    @Property(seed = "1", tries = 3000)
    void printingThenParsingKeepsTheValue(@ForAll long seed) {
        Expr expr = tree(new Random(seed), 4);
        double value = valueAt(expr, 1);
        // Rounding decides the value of an expression that is singular here.
        Assume.that(Math.abs(valueAt(expr, 1 + 1e-9) - value) < 1e-6 && Math.abs(value) < 1e6);

        String text = Printer.print(expr);

        assertThat(Math.abs(valueAt(Parser.parse(text), 1) - value)).as(text).isLessThan(1e-9 * (1 + Math.abs(value)));
    }

    @Property(seed = "2", tries = 500)
    void anyDoubleSurvivesAsAnExactNumber(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value));

        Expr read = Parser.parse(Printer.print(Expr.Rational.nearest(value)));

        assertThat(valueAt(read, 1) + 0.0).isEqualTo(value + 0.0);
    }

    @Property(seed = "3", tries = 3000)
    void anyTextGivesAnExpressionOrAFault(@ForAll("texts") String text) {
        try {
            assertThat(Printer.print(Parser.parse(text))).isNotBlank();
        } catch (InputException e) {
            assertThat(e.faults())
                    .singleElement()
                    .matches(fault -> !fault.remedy().isEmpty());
        }
    }

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> pieces = Arbitraries.of(
                "1", "0", ".", "e", "x", " ", "(", ")", ",", "-", "+", "*", "/", "^", "deg", "sin", "der");
        return Arbitraries.oneOf(
                Arbitraries.strings().ofMaxLength(10),
                pieces.list().ofMaxSize(10).map(list -> String.join("", list)));
    }

    private static double valueAt(Expr expr, double scale) {
        return Evaluator.evaluate(expr, name -> scale * (name.equals("x") ? 0.7318 : -1.2943));
    }

    private static Expr tree(Random random, int depth) {
        List<Expr> parts = Stream.generate(() -> tree(random, depth - 1))
                .limit(depth == 0 ? 0 : 2 + random.nextInt(2))
                .toList();
        MathFunction function = List.of(MathFunction.SIN, MathFunction.ATAN, MathFunction.ABS, MathFunction.TANH)
                .get(random.nextInt(4));
        return switch (random.nextInt(depth == 0 ? 3 : 10)) {
            case 0 -> fraction(random, 1 + random.nextInt(20));
            case 1 -> Expr.Name.of(random.nextBoolean() ? "x" : "y");
            case 2 -> random.nextBoolean() ? new Expr.Pi() : Expr.Rational.of(-1);
            case 3, 4 -> new Expr.Sum(parts);
            case 5, 6 -> new Expr.Product(parts);
            case 7 -> new Expr.Power(parts.get(0), fraction(random, 1 + random.nextInt(3)));
            case 8 -> new Expr.Power(new Expr.Call(MathFunction.COSH, List.of(Expr.Name.of("x"))), parts.get(1));
            default -> new Expr.Call(function, parts.subList(0, 1));
        };
    }

    private static Expr fraction(Random random, int denominator) {
        int numerator = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
        return Expr.Rational.of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }
}
