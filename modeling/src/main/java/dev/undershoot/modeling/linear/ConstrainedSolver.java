package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.Scalar;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Solves M a = τ + Cᵀν with C a + c = 0, through the positive definite matrix C M⁻¹Cᵀ. */
public final class ConstrainedSolver<T extends Scalar<T>> {
    private final T zero;
    private final UnaryOperator<List<T>> inverseMass;
    private final List<List<T>> jacobian;
    private final List<List<T>> responses;
    private final Ldl<T> coupling;

    public record Solution<T>(List<T> accelerations, List<T> multipliers) {}

    public ConstrainedSolver(T zero, UnaryOperator<List<T>> inverseMass, List<List<T>> jacobian) {
        this.zero = zero;
        this.inverseMass = inverseMass;
        this.jacobian = jacobian;
        responses = jacobian.stream().map(inverseMass).toList();
        coupling = Ldl.semidefinite(IntStream.range(0, jacobian.size())
                .mapToObj(i -> responses.subList(0, i + 1).stream()
                        .map(response -> zero.plusDot(jacobian.get(i), response))
                        .toList())
                .toList());
    }

    public Solution<T> solve(List<T> forces, List<T> bias) {
        return correct(inverseMass.apply(forces), bias);
    }

    /** Returns the acceleration that a force adds. */
    public List<T> respond(List<T> force) {
        return solve(force, Collections.nCopies(jacobian.size(), zero)).accelerations();
    }

    /** Returns the x with C x + c = 0 that is nearest to the given one, in the metric of M. */
    public Solution<T> correct(List<T> free, List<T> bias) {
        List<T> multipliers = coupling.solve(IntStream.range(0, jacobian.size())
                .mapToObj(i -> bias.get(i).plusDot(jacobian.get(i), free).negate())
                .toList());
        return new Solution<>(
                IntStream.range(0, free.size())
                        .mapToObj(i -> free.get(i).plusDot(Scalar.column(responses, i), multipliers))
                        .toList(),
                multipliers);
    }
}
