package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.constraints.ConstraintSelection;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.ClosedForms;
import dev.undershoot.modeling.equations.ClosedForms.Part;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.normalform.OutputChains;
import dev.undershoot.modeling.normalform.SampledState;
import dev.undershoot.modeling.normalform.SymbolicNormalForm;
import dev.undershoot.modeling.source.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Forms each {@link Part} of the equations for reading. */
public final class ClosedFormDerivation {
    /** Γ takes a solve for each of its columns. Beyond this much work, (p + ℓ + m)·n², nobody would read it. */
    private static final int MOST_WORK_FOR_GAINS = 6000;

    private static final Set<Part> SOLVED = EnumSet.of(Part.HIGH_GAIN, Part.SCHUR_COMPLEMENT, Part.OUTPUT_DRIFT);

    private final EquationsOfMotion system;
    private final ModelTerms scope;
    private final OutputChains chains;
    private final SymbolicNormalForm form;
    private final Valuation witness;
    private final ClosedFormWriter writer;
    private final UnaryOperator<Term> atOrigin;
    private final List<Block> blocks = new ArrayList<>();

    private record Block(Part part, int rows, int columns) {}

    public ClosedFormDerivation(EquationsOfMotion system, OutputChains chains, SymbolicNormalForm form) {
        this.system = system;
        this.scope = system.scope;
        this.chains = chains;
        this.form = form;
        witness = witness();
        atOrigin = scope.atZero(Role.COORDINATE);
        writer = new ClosedFormWriter(scope.algebra, witness);
    }

    public ClosedForms closedForms() {
        addSystem();
        if (chains.obstacle().isEmpty()) {
            add(Part.OUTPUT_DERIVATIVES, chains.flattened());
            if (system.forceDirections().size() * scope.n * scope.n <= MOST_WORK_FOR_GAINS) {
                addGains();
            }
            addInternal();
        }
        ClosedFormWriter.Text text = writer.text();
        UserNames names = new UserNames(scope.model);
        Iterator<Expr> results = text.results().stream().map(names::rename).iterator();
        Map<Part, Matrix> parts = new EnumMap<>(Part.class);
        for (Block block : blocks) {
            List<Expr> entries = Stream.generate(results::next)
                    .limit((long) block.rows * block.columns)
                    .toList();
            parts.put(block.part, new Matrix(block.rows, block.columns, entries));
        }
        return new ClosedForms(
                Collections.unmodifiableMap(parts),
                IntStream.range(0, text.terms().size())
                        .mapToObj(i -> new Named(
                                names.term(i), names.rename(text.terms().get(i)), Position.NOWHERE))
                        .toList(),
                IntStream.range(0, form.internal().size())
                        .mapToObj(names::internal)
                        .toList());
    }

    private void addSystem() {
        ConstraintSelection constraints = system.constraints;
        add(Part.MASS, system.plainMass, scope.n);
        add(Part.FORCES, system.zeroTest.cleaned(system.plainForces));
        add(Part.CONSTRAINTS, ConstraintRow.values(constraints.positions()));
        add(Part.CONSTRAINT_JACOBIAN, ConstraintRow.jacobian(constraints.positions()), scope.n);
        add(Part.VELOCITY_JACOBIAN, ConstraintRow.jacobian(constraints.velocities()), scope.n);
        add(
                Part.VELOCITY_OFFSET,
                system.offsets.subList(0, constraints.velocities().size()));
        add(Part.INPUT_MATRIX, system.inputRows(), system.inputs.size());
        add(Part.OUTPUTS, system.outputs);
    }

    private void addGains() {
        List<List<Term>> last = chains.lastByVelocity();
        List<List<Term>> rows =
                Stream.concat(system.jacobian.stream(), last.stream()).toList();
        addProducts(
                Part.HIGH_GAIN,
                rows,
                system.forceDirections().stream().map(system.inverseMass()).toList());
        addProducts(
                Part.SCHUR_COMPLEMENT,
                last,
                system.inputs.stream().map(system.solver()::respond).toList());
        List<Term> drift = system.solver().solve(system.forces, system.bias).accelerations();
        add(
                Part.OUTPUT_DRIFT,
                IntStream.range(0, last.size())
                        .mapToObj(i -> {
                            List<Term> chain = chains.derivatives().get(i);
                            return scope.rate(chain.get(chain.size() - 1)).plusDot(last.get(i), drift);
                        })
                        .toList());
    }

    private void addProducts(Part part, List<List<Term>> rows, List<List<Term>> columns) {
        Term zero = scope.algebra.zero();
        add(
                part,
                rows.stream()
                        .map(row -> system.zeroTest.cleaned(columns.stream()
                                .map(column -> withoutPose(zero.plusDot(row, column)))
                                .toList()))
                        .toList(),
                columns.size());
    }

    /** A solve hides that its result may be the same in every pose, as a sleigh's gains are at every heading. */
    private Term withoutPose(Term term) {
        Term fixed = atOrigin.apply(term);
        return system.zeroTest.vanishesIdentically(term.minus(fixed)) ? fixed : term;
    }

    private void addInternal() {
        List<Term> eta =
                form.internal().stream().map(SymbolicNormalForm.Internal::value).toList();
        add(
                Part.INTERNAL_POSITIONS,
                eta.stream().filter(entry -> !entry.dependsOn(Role.VELOCITY)).toList());
        add(
                Part.INTERNAL_MOMENTA,
                form.phi2().get().stream().map(system.zeroTest::cleaned).toList(),
                scope.n);
        add(Part.INTERNAL_DYNAMICS, form.rates());
        NormalFormInverse.of(system, form, normalVariables())
                .filter(this::holds)
                .ifPresent(decoupled -> {
                    decoupled.steps().forEach(writer::keep);
                    add(Part.DECOUPLED_DYNAMICS, decoupled.rates());
                });
    }

    private boolean holds(NormalFormInverse.Decoupled decoupled) {
        return witness.of(Term.zip(decoupled.rates(), form.rates(), Term::minus)).stream()
                .allMatch(PerturbedNumber::isNegligible);
    }

    /** Returns the variable that stands for each entry of Φ. */
    private List<Term> normalVariables() {
        int constraints = form.external().size() - chains.flattened().size();
        List<Term> variables = new ArrayList<>(Collections.nCopies(constraints, scope.algebra.zero()));
        int m = system.outputs.size();
        for (int i = 0; i < m; i++) {
            for (int order = 0; order < chains.degrees().get(i); order++) {
                variables.add(scope.algebra.variable(Role.OUTPUT.at(order * m + i)));
            }
        }
        variables.addAll(scope.algebra.variables(Role.INTERNAL, form.internal().size()));
        return variables;
    }

    /** Returns a moving state on the constraints, with the values that y's derivatives and η have there. */
    private Valuation witness() {
        Valuation at = SampledState.generic(system).stream()
                .findFirst()
                .map(SampledState::withFriction)
                .orElseGet(system.poses::atOperating);
        int m = system.outputs.size();
        return at.with(Role.OUTPUT, i -> at.of(chains.derivatives().get(i % m).get(i / m)))
                .with(Role.INTERNAL, i -> at.of(form.internal().get(i).value()));
    }

    private void add(Part part, List<Term> column) {
        add(part, column.stream().map(List::of).toList(), 1);
    }

    private void add(Part part, List<List<Term>> rows, int columns) {
        blocks.add(new Block(part, rows.size(), columns));
        writer.add(rows.stream().flatMap(List::stream).toList(), SOLVED.contains(part));
    }
}
