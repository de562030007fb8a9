package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coordinates Φ = (J v + j, g, G v, ξ, η) of the Byrnes–Isidori form, and η̇. All is empty where there is no vector
 * relative degree.
 *
 * @param external the entries of Φ before η
 * @param internal η: first functions of q, then momenta
 * @param phi2 forms the rows that give those momenta from v
 */
public record SymbolicNormalForm(List<Term> external, List<Internal> internal, Supplier<List<List<Term>>> phi2) {
    /** The weights rank the candidates for η, with 1 for a momentum. First comes a coordinate that nothing drives. */
    private static final double PASSIVE_WEIGHT = 10_000;
    /** Keeping an angle in η leaves Φ linear in more of the other coordinates, and so regular in a wider region. */
    private static final double NONLINEAR_WEIGHT = 1000;

    private static final double COORDINATE_WEIGHT = 10;
    private static final double DEAD_CENTRE_WEIGHT = 2;

    /** An entry of η and its time derivative. */
    public record Internal(String label, Term value, Term rate) {}

    public static SymbolicNormalForm of(EquationsOfMotion system, OutputChains chains, UnaryOperator<Term> tangent) {
        if (chains.regular().isEmpty()) {
            return new SymbolicNormalForm(List.of(), List.of(), List::of);
        }
        int p = system.constraints.velocities().size();
        List<Term> external = new ArrayList<>(system.slips);
        external.addAll(p, ConstraintRow.values(system.constraints.positions()));
        external.addAll(chains.flattened());
        boolean complete = external.size() == 2 * system.scope.n
                && system.scope.model.internalCoordinates().isEmpty();
        return complete
                ? new SymbolicNormalForm(external, List.of(), List::of)
                : choose(system, external, chains.regular().get().at(), tangent);
    }

    public List<Term> phi() {
        return Stream.concat(external.stream(), internal.stream().map(Internal::value))
                .toList();
    }

    public List<Term> rates() {
        return internal.stream().map(Internal::rate).toList();
    }

    /** Completes Φ by pivoting among the coordinates and the free momenta, after the user's own choices. */
    private static SymbolicNormalForm choose(
            EquationsOfMotion system, List<Term> external, Valuation at, UnaryOperator<Term> tangent) {
        ModelTerms scope = system.scope;
        Function<List<Term>, List<List<PerturbedNumber>>> jacobian = terms -> jacobian(scope.n, terms, at, tangent);
        RowSpace space = new RowSpace();
        jacobian.apply(external).forEach(space::add);
        List<Internal> chosen = new ArrayList<>();
        for (Named wish : scope.model.internalCoordinates()) {
            Term value = scope.term(wish.value());
            String label = wish.value() instanceof Expr.Name name ? name.name() : Printer.print(wish.value());
            if (!space.add(jacobian.apply(List.of(value)).get(0))) {
                throw new InputException(
                        wish.position(),
                        Wording.quote(label) + " cannot be an internal coordinate: at the operating point the"
                                + " constraints, the outputs and the entries before it already fix it",
                        "Choose another, or leave 'internal_coordinates' out");
            }
            chosen.add(new Internal(label, value, scope.rate(value)));
        }
        FreeMomenta momenta = new FreeMomenta(system, at);
        List<Internal> candidates = candidates(system, momenta);
        List<List<PerturbedNumber>> rows =
                jacobian.apply(candidates.stream().map(Internal::value).toList());
        List<Integer> picked = space.pick(
                rows.stream().map(RowSpace::normalized).toList(), weights(system, momenta, candidates.size()));
        picked.forEach(i -> chosen.add(candidates.get(i)));
        return new SymbolicNormalForm(external, chosen, () -> {
            List<List<Term>> columns =
                    system.mass.stream().map(momenta::project).toList();
            return picked.stream()
                    .filter(i -> i >= scope.n)
                    .map(i -> Scalar.column(columns, i - scope.n))
                    .toList();
        });
    }

    private static List<Internal> candidates(EquationsOfMotion system, FreeMomenta momenta) {
        ModelTerms scope = system.scope;
        List<String> names = ModelTerms.names(scope.model.coordinates());
        List<Internal> candidates = new ArrayList<>();
        for (int i = 0; i < scope.n; i++) {
            candidates.add(new Internal(names.get(i), scope.q.get(i), scope.v.get(i)));
        }
        List<Term> values = momenta.project(system.motion.momentum());
        List<Term> forces = momenta.project(system.forces);
        for (int i = 0; i < values.size(); i++) {
            // The accelerations' share of the derivative is T₂ᵀM v̇, which is T₂ᵀf.
            Term rate = scope.rate(values.get(i)).plus(forces.get(i)).named();
            String label = "momentum(" + names.get(momenta.freeCoordinates().get(i)) + ")";
            candidates.add(new Internal(label, values.get(i), rate));
        }
        return candidates;
    }

    private static double[] weights(EquationsOfMotion system, FreeMomenta momenta, int count) {
        ModelTerms scope = system.scope;
        List<List<Term>> gradients = new ArrayList<>(ConstraintRow.jacobian(system.constraints.positions()));
        system.outputs.forEach(output -> gradients.add(scope.gradient(output, Role.COORDINATE)));
        Set<Integer> stalling = system.constraints.positions().isEmpty() || momenta.arePassive()
                ? Set.of()
                : DeadCentres.of(system, gradients);
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        for (int i = 0; i < scope.n; i++) {
            boolean nonlinear =
                    Scalar.column(gradients, i).stream().anyMatch(entry -> entry.dependsOn(Role.COORDINATE));
            double active =
                    stalling.contains(i) ? DEAD_CENTRE_WEIGHT : nonlinear ? NONLINEAR_WEIGHT : COORDINATE_WEIGHT;
            weights[i] = momenta.isPassive(i) ? PASSIVE_WEIGHT : active;
        }
        return weights;
    }

    /** Evaluates the Jacobian by (q, v), one direction of the tangent at a time. */
    private static List<List<PerturbedNumber>> jacobian(
            int n, List<Term> terms, Valuation at, UnaryOperator<Term> tangent) {
        List<Term> changes = terms.stream().map(tangent).toList();
        List<List<PerturbedNumber>> columns = new ArrayList<>();
        for (int j = 0; j < 2 * n; j++) {
            int direction = j;
            columns.add(at.with(Role.COORDINATE_CHANGE, i -> PerturbedNumber.exact(i == direction ? 1 : 0))
                    .with(Role.VELOCITY_CHANGE, i -> PerturbedNumber.exact(n + i == direction ? 1 : 0))
                    .of(changes));
        }
        return IntStream.range(0, terms.size())
                .mapToObj(i -> Scalar.column(columns, i))
                .toList();
    }
}
