package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.sampling.ZeroTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Adds CᵀW (C a + c), which is zero on the constraints, to M a − f. That changes no motion and no multiplier, but makes
 * M + CᵀW C positive definite where M is so only on the motions that the constraints allow, as with a massless coupler.
 */
final class AugmentedDynamics implements FreeDynamics {
    private final ModelTerms scope;
    private final FreeDynamics plain;
    private final List<List<Term>> jacobian;
    private final List<Term> bias;

    /** The columns of CᵀW. */
    private final List<List<Term>> weighted = new ArrayList<>();

    AugmentedDynamics(ModelTerms scope, FreeDynamics plain, List<ConstraintRow> rows, ZeroTest zeroTest) {
        this.scope = scope;
        this.plain = plain;
        jacobian = ConstraintRow.jacobian(rows);
        bias = rows.stream()
                .map(row -> scope.rate(row.value().dependsOn(Role.VELOCITY) ? row.value() : scope.rate(row.value())))
                .toList();
        double inertia =
                zeroTest.largest(plain.mass().stream().flatMap(List::stream).toList());
        for (List<Term> row : jacobian) {
            // A power of two is exact, and one of M's own size keeps the sum well conditioned.
            double size = zeroTest.largest(row);
            Term weight = scope.term(
                    new Expr.Power(Expr.Rational.of(2), Expr.Rational.of(Math.getExponent(inertia / (size * size)))));
            weighted.add(row.stream().map(entry -> entry.times(weight).named()).toList());
        }
    }

    @Override
    public List<List<Term>> mass() {
        List<List<Term>> mass = plain.mass();
        return IntStream.range(0, scope.n)
                .mapToObj(i -> IntStream.range(0, scope.n)
                        .mapToObj(j -> mass.get(i)
                                .get(j)
                                .plusDot(
                                        Scalar.column(weighted, Math.min(i, j)),
                                        Scalar.column(jacobian, Math.max(i, j))))
                        .toList())
                .toList();
    }

    @Override
    public List<Term> forces() {
        return augment(plain.forces(), bias.stream().map(Term::negate).toList());
    }

    @Override
    public List<Term> inverseDynamics(List<Term> a) {
        return augment(plain.inverseDynamics(a), Term.zip(timesJacobian(a), bias, Term::plus));
    }

    @Override
    public List<Term> momentum() {
        return augment(plain.momentum(), timesJacobian(scope.v));
    }

    @Override
    public Optional<Supplier<UnaryOperator<List<Term>>>> fastInverse() {
        return Optional.empty();
    }

    private List<Term> timesJacobian(List<Term> x) {
        return jacobian.stream()
                .map(row -> scope.algebra.zero().plusDot(row, x))
                .toList();
    }

    private List<Term> augment(List<Term> forces, List<Term> residuals) {
        return IntStream.range(0, scope.n)
                .mapToObj(i -> forces.get(i).plusDot(Scalar.column(weighted, i), residuals))
                .toList();
    }
}
