package dev.undershoot.modeling.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.expression.Expr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;

class RecentFormsTest {
    /** Each case has symbols of its own, and the second meets the form of the first. */
    @ParameterizedTest
    @ValueSource(strings = {"$q", "$q", "$Q"})
    void aRememberedFormIsInTheSymbolsOfWhoeverAsks(String prefix) {
        SymjaEngine.run(() -> {
            SymjaTranslation translation = new SymjaTranslation();
            IASTAppendable sum = F.PlusAlloc(20);
            for (int i = 0; i < 20; i++) {
                sum.append(translation.symbol(Expr.Name.of(prefix + i)));
            }
            IExpr square = F.Expand(F.Sqr(sum));
            return assertThat((Object) RecentForms.evaluate(square, translation))
                    .isEqualTo(SymjaEngine.evaluate(square));
        });
    }
}
