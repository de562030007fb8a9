package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Sets compiled code against the expression evaluator, which shares nothing with it. */
class RandomProgramTest {
    /** Each keeps values of order one and hardly amplifies rounding. A letter in brackets is any earlier value. */
    private static final List<String> SHAPES = List.of(
            "([a] - [b])/3",
            "(-[a] - [b] + [a])/2",
            "([a]*[b] - [c]*[a])/7",
            "([a]*[b] + [a]*[c] - 2*[a]*[b]*[c])/15",
            "(3*[a] + 3*[b] - [c]*[a] + 1)/12",
            "-[a]*([b] - [c])/9",
            "(2*([a] + [b]) - ([a] - [c])/2)/6",
            "[a]/(2 + [b]^2) - 1/(3 + [c]^2)",
            "-[a]/((2 + [b]^2)*(2 + [c]^2))",
            "sin(-[a])*cos(-[a]) + 0*[b]",
            "(sin([a] - [b]) + cos([b] - [a]))/2",
            "sqrt(1 + [a]^2) - (1 + [b]^2)^(-3/2)",
            "(2 + [a]^2)^(1/3) - [b]^5/200",
            "tan(-sin([a])/2) + asin(-sin([b])/3)",
            "acos(-sin([a])/2) - atan(-[b])/2 - 1",
            "atan2(-[a], 1 + abs(-[b]))",
            "sinh(-tanh([a]))/2 + cosh(-tanh(-[b]))/3",
            "log(2 + exp(-[a]^2))*pi/4");

    @Property(tries = 8, seed = "7", shrinking = ShrinkingMode.OFF)
    void compiledCodeGivesTheValuesOfItsExpressions(@ForAll long seed, @ForAll boolean frozen) {
        check(new Random(seed), 600, frozen);
    }

    @Test
    void aLongChainOfTermsIsSplitIntoSmallMethodsAndClasses() {
        ClassFiles classes = check(new Random(1), 12_000, false);
        assertThat(Bytecode.largestMethod(classes)).isLessThan(1700);
        assertThat(classes.bytecode()).containsKey("made.Made$Outputs2");
    }

    @Test
    void aDifferenceThatIsZeroHasNoSignInEitherOrder() {
        double[] angles = new double[2];
        new HandmadeEquations("Made", List.of(), List.of("x", "y"))
                .set(DerivedQuantity.OUTPUTS, "atan2(q0 - q1, -1)", "atan2(-(q0 - q1), -1)")
                .compile(false)
                .instantiate()
                .outputs(new double[] {3, 3}, new double[2], angles);
        assertThat(angles).containsExactly(Math.PI, Math.PI);
    }

    private static ClassFiles check(Random random, int length, boolean frozen) {
        double[] q = random.doubles(3, -1, 1).toArray();
        Map<String, Double> values =
                new HashMap<>(Map.of("$p0", 0.75, "$p1", -0.3, "$q0", q[0], "$q1", q[1], "$q2", q[2]));
        List<String> known = new ArrayList<>(List.of("0", "1", "(-1)", "0.37", "p0", "p1", "q0", "q1", "q2"));
        HandmadeEquations model = new HandmadeEquations("Made", List.of("first", "second"), List.of("x", "y", "z"))
                .set(DerivedQuantity.PARAMETERS, "0.75", "-0.3");
        List<Expr> outputs = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            Expr term = HandmadeEquations.parse(SHAPES.get(random.nextInt(SHAPES.size()))
                    .replace("[a]", known.get(known.size() - 1 - random.nextInt(3)))
                    .replace("[b]", known.get(random.nextInt(known.size())))
                    .replace("[c]", known.get(random.nextInt(9))));
            model.term(term);
            values.put("$t" + i, Evaluator.evaluate(term, values::get));
            known.add("t" + i);
            if (i % 4 == 0) {
                outputs.add(HandmadeEquations.parse((random.nextBoolean() ? "-" : "") + known.get(known.size() - 1)));
                outputs.add(
                        HandmadeEquations.parse(known.get(random.nextInt(random.nextBoolean() ? 2 : known.size()))));
            }
        }
        ClassFiles classes = model.set(DerivedQuantity.OUTPUTS, outputs).compile(frozen);
        double[] actual = random.doubles(outputs.size()).toArray();
        classes.instantiate().outputs(q, q, actual);
        double[] expected = outputs.stream()
                .mapToDouble(output -> Evaluator.evaluate(output, values::get))
                .toArray();
        assertThat(actual).containsExactly(expected, within(1e-13));
        return classes;
    }
}
