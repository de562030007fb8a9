package dev.undershoot.modeling.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final Map<String, Double> VALUES = Map.of(
            "x", 3.0, "L1", 5.0, "l1", 2.0, "I", 4.0, "E", 7.0, "θ₁", 0.5, "a.b.x", 9.0, "der(x)", 6.0, "sign", 8.0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2              | -9
            -2^2              | -4
            2^3^2             | 512
            2**-1*x           | 1.5
            12/2/3            | 2
            12/2*3            | 18
            1 - 2 - -x        | 2
            1.0E-3            | 0.001
            .5 + 2. + 1e+1    | 12.5
            010               | 10
            L1-l1             | 3
            I*I + E           | 23
            θ₁ + a.b.x        | 9.5
            der( x )/2        | 3
            sign*sign(-x)     | -8
            sin(30 deg)       | 0.5
            cos(-60deg)       | 0.5
            sin(60 deg/2)     | 0.5
            tan(45°)          | 1
            pi/deg            | 180
            atan2(1, 0)/pi    | 0.5
            atan2(-1*0, -1)/pi | 1
            −2 × x            | -6
            log(exp(2))       | 2
            0e999999999999    | 0
            """)
    void readsAsOnPaper(String text, double expected) {
        assertThat(Evaluator.evaluate(Parser.parse(text), VALUES::get)).isCloseTo(expected, within(1e-13));
    }

    @Test
    void keepsNumbersExact() {
        assertThat(Parser.parse("1.5708"))
                .isEqualTo(new Expr.Rational(BigInteger.valueOf(3927), BigInteger.valueOf(2500)));
        assertThat(Expr.Rational.nearest(0.1)).isEqualTo(new Expr.Rational(BigInteger.ONE, BigInteger.TEN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 x        | 3 | an operator is missing before 'x'
            2(x + 1)   | 2 | an operator is missing
            0,5        | 2 | decimal comma
            1.2.3      | 4 | an operator is missing
            1_000      | 2 | an operator is missing
            0x10       | 2 | an operator is missing
            3.4 kg     | 5 | Leave out units
            ln(x)      | 1 | Did you mean 'log'?
            arctan(x)  | 1 | Did you mean 'atan'?
            Sin(x)     | 1 | Did you mean 'sin'?
            m(x + 1)   | 1 | write * before the bracket
            sin x      | 1 | is a function
            sin(0,5)   | 1 | takes 1 argument, not 2
            atan2(x)   | 1 | takes 2 arguments
            2*(x + 1   | 3 | never closed
            x +        | 4 | ends where a value should follow
            x = 1      | 3 | write a - b
            x'         | 2 | der(x)
            x²         | 2 | x^2
            90/2 deg   | 6 | unclear what deg applies to
            2 deg^2    | 6 | unclear what deg applies to
            1e999      | 1 | beyond the range
            1e-999999999 | 1 | beyond the range
            """)
    void explainsWhatItCannotRead(String text, int column, String message) {
        assertThatThrownBy(() -> Parser.parse(text, offset -> new Position("f", 1, offset + 1)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("f:1:" + column + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void refusesEndlessNesting() {
        for (String opening : new String[] {"(", "-", "2^", "sin("}) {
            assertThatThrownBy(() -> Parser.parse(opening.repeat(100_000) + "1"))
                    .hasMessageContaining("nested");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a - b*c/2     | a - b*c/2
            -(a + b)^2    | -(a + b)^2
            (-a)^2        | (-a)^2
            a/(b*c)       | a/(b*c)
            a*b^-2        | a/b^2
            (a^b)^c       | (a^b)^c
            a - (b - c)   | a - (b - c)
            1e-20*der(a)  | 1e-20*der(a)
            """)
    void printsOnlyTheBracketsThatMatter(String text, String printed) {
        assertThat(Printer.print(Parser.parse(text))).isEqualTo(printed);
    }
}
