package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A term written as offset + Σ slopeᵢ·xᵢ, where x are the velocities or the inputs. */
record Affine(Term offset, List<Term> slopes) {
    /** Returns nothing if the term has no such form. One that is nowhere finite is left to the check for that. */
    static Optional<Affine> of(Scope scope, Term term, Role role, Probes probes) {
        UnaryOperator<Term> atZero = scope.atZero(role);
        List<Term> slopes = scope.gradient(term, role).stream().map(atZero).toList();
        Term offset = atZero.apply(term);
        Term rebuilt = offset.plusDot(slopes, scope.algebra.variables(role, slopes.size()));
        boolean affine =
                !term.dependsOn(role) || !probes.isFinite(term) || probes.vanishesForAnyParameters(term.minus(rebuilt));
        return affine ? Optional.of(new Affine(offset, slopes)) : Optional.empty();
    }
}
