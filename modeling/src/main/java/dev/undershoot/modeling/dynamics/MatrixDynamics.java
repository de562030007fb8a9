package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.sampling.AffineForm;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The equations of a model that gives M and f, or the energies that they follow from. */
record MatrixDynamics(ModelTerms scope, List<List<Term>> mass, List<Term> forces) implements FreeDynamics {
    /** Applies Lagrange's equations. The kinetic energy may have terms of lower degree, as in a rotating frame. */
    static MatrixDynamics of(ModelTerms scope, Formulation.Lagrangian energies, ZeroTest zeroTest) {
        Term lagrangian = scope.term(energies.kinetic().value())
                .minus(scope.term(energies.potential().value()));
        List<Term> momenta = scope.gradient(lagrangian, Role.VELOCITY);
        List<List<Term>> mass = new ArrayList<>();
        for (Term momentum : momenta) {
            mass.add(AffineForm.of(scope, momentum, Role.VELOCITY, zeroTest)
                    .orElseThrow(() -> new InputException(
                            energies.kinetic().position(),
                            "the kinetic energy is not quadratic in the velocities",
                            "Write it as a polynomial of second degree in them"))
                    .slopes());
        }
        List<Term> friction = scope.gradient(scope.term(energies.dissipation().value()), Role.VELOCITY);
        List<Term> conservative = Term.zip(
                scope.gradient(lagrangian, Role.COORDINATE),
                momenta,
                (force, momentum) -> force.minus(scope.rate(momentum)));
        return new MatrixDynamics(scope, mirrored(mass), Term.zip(conservative, friction, Term::minus));
    }

    static MatrixDynamics of(ModelTerms scope, Formulation.Explicit equations) {
        List<List<Term>> mass = equations.mass().stream()
                .map(row -> row.stream().map(scope::term).toList())
                .toList();
        return new MatrixDynamics(
                scope,
                mirrored(mass),
                equations.forces().stream().map(scope::term).toList());
    }

    @Override
    public List<Term> inverseDynamics(List<Term> a) {
        return IntStream.range(0, scope.n)
                .mapToObj(i -> forces.get(i).negate().plusDot(mass.get(i), a))
                .toList();
    }

    @Override
    public List<Term> momentum() {
        return mass.stream()
                .map(row -> scope.algebra.zero().plusDot(row, scope.v))
                .toList();
    }

    @Override
    public Optional<Supplier<UnaryOperator<List<Term>>>> fastInverse() {
        return Optional.empty();
    }

    private static List<List<Term>> mirrored(List<List<Term>> matrix) {
        return IntStream.range(0, matrix.size())
                .mapToObj(i -> IntStream.range(0, matrix.size())
                        .mapToObj(j -> matrix.get(Math.min(i, j)).get(Math.max(i, j)))
                        .toList())
                .toList();
    }
}
