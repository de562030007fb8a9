package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.SquareSolver;
import dev.undershoot.modeling.normalform.SymbolicNormalForm;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inverts Φ as far as linear steps go: each step is a set of entries that is linear in as many unknowns. */
final class NormalFormInverse {
    /** The steps are found by trying all sets of entries. */
    private static final int MOST_COORDINATES = 8;

    private final EquationsOfMotion system;
    private final ModelTerms scope;
    private final List<Term> phi;
    private final List<List<Term>> jacobian;
    /** For each entry of Φ, a bit for each entry of (q, v) that it uses. */
    private final int[] uses;

    private final Map<Symbol, Term> solved = new LinkedHashMap<>();
    /** Likewise for each entry of the Jacobian. */
    private final Map<Term, Integer> curvatures = new HashMap<>();

    private int known;

    /** η̇ in η, y and y's derivatives, and the entries of (q, v) that were put into it. */
    record Decoupled(List<Term> rates, List<Term> steps) {}

    private NormalFormInverse(EquationsOfMotion system, List<Term> phi) {
        this.system = system;
        this.scope = system.scope;
        this.phi = phi;
        jacobian = phi.stream().map(this::gradient).toList();
        uses = jacobian.stream().mapToInt(NormalFormInverse::pattern).toArray();
    }

    /** Takes the variable that stands for each entry of Φ, which is zero for a constraint. */
    static Optional<Decoupled> of(EquationsOfMotion system, SymbolicNormalForm form, List<Term> variables) {
        if (system.scope.n > MOST_COORDINATES) {
            return Optional.empty();
        }
        NormalFormInverse inverse = new NormalFormInverse(system, form.phi());
        int needed = form.rates().stream()
                .mapToInt(rate -> pattern(inverse.gradient(rate)))
                .reduce(0, (a, b) -> a | b);
        while ((needed & ~inverse.known) != 0) {
            OptionalInt step = inverse.nextStep();
            if (step.isEmpty()) {
                return Optional.empty();
            }
            inverse.solve(step.getAsInt(), variables);
        }
        return Optional.of(new Decoupled(
                form.rates().stream().map(inverse.substitution()).toList(), List.copyOf(inverse.solved.values())));
    }

    private OptionalInt nextStep() {
        int open = members(-1).stream()
                .filter(i -> (uses[i] & ~known) != 0)
                .mapToInt(i -> 1 << i)
                .sum();
        return IntStream.range(1, 1 << uses.length)
                .filter(rows -> (rows & ~open) == 0 && Integer.bitCount(unknowns(rows)) == Integer.bitCount(rows))
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .filter(this::isLinear)
                .mapToInt(rows -> rows)
                .findFirst();
    }

    private int unknowns(int rows) {
        int used = 0;
        for (int i = 0; i < uses.length; i++) {
            used |= (rows >> i & 1) == 0 ? 0 : uses[i];
        }
        return used & ~known;
    }

    private boolean isLinear(int rows) {
        int unknowns = unknowns(rows);
        return members(rows).stream()
                .flatMap(row -> members(unknowns).stream().map(jacobian.get(row)::get))
                .allMatch(entry -> (curvatures.computeIfAbsent(entry, key -> pattern(gradient(key))) & unknowns) == 0);
    }

    private void solve(int rows, List<Term> variables) {
        List<Integer> columns = members(unknowns(rows));
        UnaryOperator<Term> substitution = substitution();
        List<Term> values = SquareSolver.solve(
                members(rows).stream()
                        .map(row -> columns.stream()
                                .map(jacobian.get(row)::get)
                                .map(substitution)
                                .toList())
                        .toList(),
                members(rows).stream()
                        .map(row -> variables
                                .get(row)
                                .minus(substitution.apply(phi.get(row)))
                                .named())
                        .toList());
        for (int i = 0; i < columns.size(); i++) {
            int column = columns.get(i);
            solved.put((column < scope.n ? Role.COORDINATE : Role.VELOCITY).at(column % scope.n), values.get(i));
        }
        known |= unknowns(rows);
    }

    /** Puts in what is solved, and zero for the rest. */
    private UnaryOperator<Term> substitution() {
        return scope.calculus.substitution(
                EnumSet.of(Role.COORDINATE, Role.VELOCITY),
                symbol -> solved.getOrDefault(symbol, scope.algebra.zero()));
    }

    private List<Term> gradient(Term term) {
        return system.zeroTest.cleaned(Stream.of(Role.COORDINATE, Role.VELOCITY)
                .flatMap(role -> scope.gradient(term, role).stream())
                .toList());
    }

    private List<Integer> members(int set) {
        return IntStream.range(0, uses.length)
                .filter(i -> (set >> i & 1) != 0)
                .boxed()
                .toList();
    }

    private static int pattern(List<Term> row) {
        return IntStream.range(0, row.size())
                .filter(i -> !row.get(i).isZero())
                .map(i -> 1 << i)
                .sum();
    }
}
