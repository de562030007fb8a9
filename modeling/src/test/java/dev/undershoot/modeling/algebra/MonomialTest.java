package dev.undershoot.modeling.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.expression.Expr;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;

class MonomialTest {
    private static final List<String> NAMES = List.of("t9", "t10", "t1", "t100", "q2", "p11", "v0", "a3");

    @Test
    void sortingGivesWhatSymjaGivesWithItsOwnSymbols() {
        SymjaEngine.run(() -> {
            List<IExpr> ours = NAMES.stream()
                    .<IExpr>map(name -> new PrivateSymbol(Expr.Name.of("$" + name)))
                    .toList();
            List<IExpr> plain = NAMES.stream().<IExpr>map(F::Dummy).toList();
            for (int seed = 0; seed < 2000; seed++) {
                assertThat(Monomial.simplify(polynomial(seed, ours)).fullFormString())
                        .isEqualTo(SymjaEngine.evaluate(polynomial(seed, plain)).fullFormString());
            }
            return true;
        });
    }

    private static IExpr polynomial(int seed, List<IExpr> symbols) {
        Random random = new Random(seed);
        List<IExpr> factors = Stream.<IExpr>concat(symbols.stream(), Stream.of(F.CN1, F.C2, F.C1D2))
                .toList();
        IASTAppendable sum = F.ast(S.Plus);
        for (int i = random.nextInt(5); i >= 0; i--) {
            IASTAppendable product = F.ast(S.Times);
            for (int j = random.nextInt(4); j >= 0; j--) {
                product.append(factors.get(random.nextInt(factors.size())));
            }
            sum.append(product.oneIdentity1());
        }
        return sum.oneIdentity0();
    }
}
