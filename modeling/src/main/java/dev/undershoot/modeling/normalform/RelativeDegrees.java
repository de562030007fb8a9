package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Differentiates each output until an input appears, and says in plain words where that gives no vector degree. */
public final class RelativeDegrees {

    private final EquationsOfMotion system;
    private final ModelTerms scope;
    private final List<SampledState> states;
    private final List<String> outputs;
    private final long limit;
    private @Nullable UnaryOperator<Term> drift;

    private RelativeDegrees(EquationsOfMotion system, long budget) {
        this.system = system;
        scope = system.scope;
        states = SampledState.generic(system);
        outputs = ModelTerms.names(scope.model.outputs());
        limit = scope.algebra.size() + budget;
    }

    /** Searches until the list of definitions has grown by {@code budget} operands. */
    public static OutputChains of(EquationsOfMotion system, long budget) {
        RelativeDegrees search = new RelativeDegrees(system, budget);
        return search.countObstacle()
                .or(search::inputObstacle)
                .map(OutputChains::none)
                .orElseGet(search::search);
    }

    private Optional<String> countObstacle() {
        int inputs = system.inputs.size();
        if (inputs == 0 || outputs.isEmpty()) {
            return Optional.of("the model has no "
                    + (inputs > 0 ? "outputs" : outputs.isEmpty() ? "inputs and no outputs" : "inputs"));
        }
        return inputs == outputs.size()
                ? Optional.empty()
                : Optional.of("the model has " + Wording.count(inputs, "input") + " and "
                        + Wording.count(outputs.size(), "output") + ", where an exact inverse needs equally many");
    }

    private Optional<String> inputObstacle() {
        if (states.isEmpty()) {
            return Optional.of("the constraints are singular at every pose near the operating point");
        }
        List<List<Term>> directions = system.forceDirections();
        if (states.stream().anyMatch(state -> RowSpace.hasFullRank(state.at().ofRows(directions)))) {
            return Optional.empty();
        }
        int idle = firstDependent(states.get(0).at().ofRows(directions)) - system.jacobian.size();
        return Optional.of(
                "the input " + Wording.quote(scope.model.inputs().get(idle).name())
                        + " does nothing that the constraints and the inputs before it do not, so there are too few"
                        + " independent inputs for the outputs");
    }

    private OutputChains search() {
        List<List<Term>> chains = new ArrayList<>();
        List<List<Term>> gradients = new ArrayList<>();
        List<String> unreached = new ArrayList<>();
        for (int i = 0; i < outputs.size(); i++) {
            List<Term> chain = new ArrayList<>(List.of(system.outputs.get(i)));
            Optional<List<Term>> gradient = extend(chain);
            gradient.ifPresent(gradients::add);
            chains.add(chain);
            if (gradient.isEmpty()) {
                unreached.add(Wording.quote(outputs.get(i))
                        + (scope.algebra.size() > limit
                                ? " within " + Wording.count(chain.size(), "derivative") + ", where the search stopped"
                                : ""));
            }
        }
        if (!unreached.isEmpty()) {
            return OutputChains.none(
                    "no input reaches the output" + (unreached.size() > 1 ? "s " : " ") + Wording.list(unreached));
        }
        Optional<SampledState> regular = Stream.concat(SampledState.operating(system).stream(), states.stream())
                .filter(state -> RowSpace.hasFullRank(gains(state, gradients)))
                .findFirst();
        if (regular.isEmpty()) {
            return OutputChains.none(entangled(gains(states.get(0), gradients), chains));
        }
        if (chains.stream().anyMatch(this::isShortenedByFriction)) {
            UnaryOperator<Term> frictionless = scope.atZero(Role.SHARPNESS);
            UnaryOperator<List<List<Term>>> without = rows -> rows.stream()
                    .map(row -> row.stream().map(frictionless).toList())
                    .toList();
            return new OutputChains(without.apply(chains), without.apply(gradients), regular, true, "");
        }
        return new OutputChains(chains, gradients, regular, false, "");
    }

    /** The search sees no friction. Its smooth form acts like a damper, through which an input may arrive earlier. */
    private boolean isShortenedByFriction(List<Term> chain) {
        return chain.subList(0, chain.size() - 1).stream()
                .filter(term -> term.dependsOn(Role.SHARPNESS))
                .map(term -> scope.gradient(term, Role.VELOCITY))
                .anyMatch(gradient -> states.stream()
                        .flatMap(state -> state.gains(state.withFriction().of(gradient)).stream())
                        .anyMatch(RelativeDegrees::counts));
    }

    /** Adds derivatives until an input reaches the next, and returns the last one's gradient by v. */
    private Optional<List<Term>> extend(List<Term> chain) {
        int dimension = 2 * scope.n
                - system.jacobian.size()
                - system.constraints.positions().size();
        while (true) {
            Term last = chain.get(chain.size() - 1);
            List<Term> gradient = scope.gradient(last, Role.VELOCITY);
            if (states.stream()
                    .flatMap(state -> state.gains(state.at().of(gradient)).stream())
                    .anyMatch(RelativeDegrees::counts)) {
                return Optional.of(gradient);
            }
            boolean moving = last.dependsOn(Role.VELOCITY);
            boolean constant = chain.size() > 1
                    && states.stream().allMatch(state -> state.at().of(last).isNegligible());
            if (constant || chain.size() >= dimension || (moving && scope.algebra.size() > limit)) {
                return Optional.empty();
            }
            chain.add(moving ? drift().apply(last) : scope.rate(last));
        }
    }

    private static boolean counts(PerturbedNumber gain) {
        return gain.isFinite() && !gain.isNegligible();
    }

    private UnaryOperator<Term> drift() {
        if (drift == null) {
            List<Term> a = system.solver().solve(system.forces, system.bias).accelerations();
            drift = scope.calculus.forwardMode(
                    EnumSet.of(Role.COORDINATE, Role.VELOCITY),
                    symbol -> (symbol.role() == Role.COORDINATE ? scope.v : a).get(symbol.index()));
        }
        return drift;
    }

    private static List<List<PerturbedNumber>> gains(SampledState state, List<List<Term>> gradients) {
        return state.at().ofRows(gradients).stream().map(state::gains).toList();
    }

    /** Names the first set of outputs that the inputs cannot tell apart. */
    private String entangled(List<List<PerturbedNumber>> gains, List<List<Term>> chains) {
        List<List<PerturbedNumber>> rows = gains.subList(0, firstDependent(gains) + 1);
        List<String> involved = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<List<PerturbedNumber>> others = new ArrayList<>(rows);
            others.remove(i);
            if (RowSpace.hasFullRank(others)) {
                involved.add(Wording.quote(outputs.get(i)) + " (derivative "
                        + chains.get(i).size() + ")");
            }
        }
        return "where the inputs first reach the outputs " + Wording.list(involved)
                + ", they cannot steer them independently: the high-gain matrix is singular at every state";
    }

    private static int firstDependent(List<List<PerturbedNumber>> rows) {
        List<Integer> independent = RowSpace.independent(rows);
        return IntStream.range(0, rows.size())
                .filter(i -> !independent.contains(i))
                .findFirst()
                .orElseThrow();
    }
}
