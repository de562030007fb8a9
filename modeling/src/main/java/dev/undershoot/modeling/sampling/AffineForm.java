package dev.undershoot.modeling.sampling;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A term written as offset + Σ slopeᵢ·xᵢ, where x are the velocities or the inputs. */
public record AffineForm(Term offset, List<Term> slopes) {
    /** Returns nothing if the term has no such form. One that is nowhere finite is left to the check for that. */
    public static Optional<AffineForm> of(ModelTerms scope, Term term, Role role, ZeroTest zeroTest) {
        UnaryOperator<Term> atZero = scope.atZero(role);
        List<Term> slopes = scope.gradient(term, role).stream().map(atZero).toList();
        Term offset = atZero.apply(term);
        Term rebuilt = offset.plusDot(slopes, scope.algebra.variables(role, slopes.size()));
        boolean affine = !term.dependsOn(role)
                || !zeroTest.isFinite(term)
                || zeroTest.vanishesForAnyParameters(term.minus(rebuilt));
        return affine ? Optional.of(new AffineForm(offset, slopes)) : Optional.empty();
    }
}
