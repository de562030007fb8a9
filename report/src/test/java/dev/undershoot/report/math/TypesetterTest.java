package dev.undershoot.report.math;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.reading.ModelReader;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesetterTest {
    private static final Path MODEL =
            Path.of(System.getProperty("undershoot.root"), "report/src/test/resources/models/restless.model.yaml");

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '§', textBlock = """
            alpha*m3*der(beta)      ; \\alpha m_{3}\\dot{\\beta}
            der(der(der(y2)))^2     ; {y_{2}^{(3)}}^{2}
            mp*k_spring*theta_1     ; m_{p}k_{\\mathrm{spring}}\\theta_{1}
            m1 + m_1                ; \\mathrm{m1}+\\text{m\\_1}
            größe                   ; \\text{gr\\"{o}{\\ss}e}
            a - (b - c)             ; a-(b-c)
            -(a + b)*c/2            ; -\\tfrac{1}{2}(a+b)c
            (a + b)/(c - d)         ; \\frac{a+b}{c-d}
            -3*a/(4*b)              ; -\\frac{3a}{4b}
            sin(a)^2*cos(b)         ; \\sin^{2}a\\cos b
            cos(heading)            ; \\cos(\\mathrm{heading})
            sin(a)*b                ; \\sin(a)b
            (-a)^2 - a^2            ; (-a)^{2}-a^{2}
            (a^b)^c                 ; (a^{b})^{c}
            1/sqrt(a) + abs(b)      ; \\frac{1}{\\sqrt{a}}+|b|
            0.1*a - 1.5e-9          ; 0.1a-1.5\\times10^{-9}
            """)
    void setsByTheConventionsOfPrint(String expression, String latex) {
        Typesetter typesetter = new Typesetter(new Latex(), new Notation(ModelReader.read(MODEL)));

        assertThat(typesetter.set(Parser.parse(expression))).isEqualToIgnoringWhitespace(latex);
    }
}
