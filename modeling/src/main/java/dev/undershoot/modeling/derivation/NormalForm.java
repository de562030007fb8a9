package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Noisy;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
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
record NormalForm(List<Term> external, List<Internal> internal, Supplier<List<List<Term>>> phi2) {
    private static final double PASSIVE_WEIGHT = 10_000;
    /** Keeping an angle in η leaves Φ linear in more of the other coordinates, and so regular in a wider region. */
    private static final double NONLINEAR_WEIGHT = 1000;

    private static final double COORDINATE_WEIGHT = 10;
    private static final double DEAD_CENTRE_WEIGHT = 2;

    /** An entry of η and its time derivative. */
    record Internal(String label, Term value, Term rate) {}

    static NormalForm of(Plant plant, OutputChains chains, UnaryOperator<Term> tangent) {
        if (chains.regular().isEmpty()) {
            return new NormalForm(List.of(), List.of(), List::of);
        }
        int p = plant.constraints.velocities().size();
        List<Term> external = new ArrayList<>(plant.slips);
        external.addAll(p, Row.values(plant.constraints.positions()));
        external.addAll(chains.flattened());
        boolean complete = external.size() == 2 * plant.scope.n
                && plant.scope.model.internalCoordinates().isEmpty();
        return complete
                ? new NormalForm(external, List.of(), List::of)
                : choose(plant, external, chains.regular().get().at(), tangent);
    }

    List<Term> phi() {
        return Stream.concat(external.stream(), internal.stream().map(Internal::value))
                .toList();
    }

    List<Term> rates() {
        return internal.stream().map(Internal::rate).toList();
    }

    /** Completes Φ by pivoting among the coordinates and the free momenta, after the user's own choices. */
    private static NormalForm choose(Plant plant, List<Term> external, Valuation at, UnaryOperator<Term> tangent) {
        Scope scope = plant.scope;
        Function<List<Term>, List<List<Noisy>>> jacobian = terms -> jacobian(scope.n, terms, at, tangent);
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
        FreeMomenta momenta = new FreeMomenta(plant, at);
        List<Internal> candidates = candidates(plant, momenta);
        List<List<Noisy>> rows =
                jacobian.apply(candidates.stream().map(Internal::value).toList());
        List<Integer> picked = space.pick(
                rows.stream().map(RowSpace::normalized).toList(), weights(plant, momenta, candidates.size()));
        picked.forEach(i -> chosen.add(candidates.get(i)));
        return new NormalForm(external, chosen, () -> {
            List<List<Term>> columns = plant.mass.stream().map(momenta::project).toList();
            return picked.stream()
                    .filter(i -> i >= scope.n)
                    .map(i -> Scalar.column(columns, i - scope.n))
                    .toList();
        });
    }

    private static List<Internal> candidates(Plant plant, FreeMomenta momenta) {
        Scope scope = plant.scope;
        List<String> names = Scope.names(scope.model.coordinates());
        List<Internal> candidates = new ArrayList<>();
        for (int i = 0; i < scope.n; i++) {
            candidates.add(new Internal(names.get(i), scope.q.get(i), scope.v.get(i)));
        }
        List<Term> values = momenta.project(plant.motion.momentum());
        List<Term> forces = momenta.project(plant.forces);
        for (int i = 0; i < values.size(); i++) {
            // The accelerations' share of the derivative is T₂ᵀM v̇, which is T₂ᵀf.
            Term rate = scope.rate(values.get(i)).plus(forces.get(i)).named();
            String label = "momentum(" + names.get(momenta.freeCoordinates().get(i)) + ")";
            candidates.add(new Internal(label, values.get(i), rate));
        }
        return candidates;
    }

    private static double[] weights(Plant plant, FreeMomenta momenta, int count) {
        Scope scope = plant.scope;
        List<List<Term>> gradients = new ArrayList<>(Row.jacobian(plant.constraints.positions()));
        plant.outputs.forEach(output -> gradients.add(scope.gradient(output, Role.COORDINATE)));
        Set<Integer> stalling = plant.constraints.positions().isEmpty() || momenta.arePassive()
                ? Set.of()
                : DeadCentres.of(plant, gradients);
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
    private static List<List<Noisy>> jacobian(int n, List<Term> terms, Valuation at, UnaryOperator<Term> tangent) {
        List<Term> changes = terms.stream().map(tangent).toList();
        List<List<Noisy>> columns = new ArrayList<>();
        for (int j = 0; j < 2 * n; j++) {
            int direction = j;
            columns.add(at.with(Role.COORDINATE_CHANGE, i -> Noisy.exact(i == direction ? 1 : 0))
                    .with(Role.VELOCITY_CHANGE, i -> Noisy.exact(n + i == direction ? 1 : 0))
                    .of(changes));
        }
        return IntStream.range(0, terms.size())
                .mapToObj(i -> Scalar.column(columns, i))
                .toList();
    }
}
