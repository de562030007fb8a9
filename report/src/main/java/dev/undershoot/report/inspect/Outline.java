package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.ClosedForms.Part;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.plot.ZeroMap;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linear.StateSpace;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Decides what the readable formats say about each topic. */
final class Outline {
    private static final int DIGITS = 7;

    /** Entries this much smaller than a computed matrix's largest are rounding errors. */
    private static final double NOISE = 1e-13;

    /** An equilibrium is solved to about this, so a smaller value is a zero. */
    private static final double SOLVED = 1e-11;

    /** Nobody reads a larger A, and the scripts have it. */
    private static final int MOST_STATES = 24;

    private final Findings findings;
    private final Signature signature;
    private final List<Expr> shown = new ArrayList<>();

    private Outline(Findings findings) {
        this.findings = findings;
        signature = findings.signature;
    }

    /** Without topics it shows all that apply. A topic that is asked for and does not apply gets the reason. */
    static Document of(Findings findings, Set<Topic> topics) {
        Outline outline = new Outline(findings);
        List<Document.Section> sections = new ArrayList<>();
        boolean termsAnnounced = false;
        for (Topic topic : topics.isEmpty() ? List.of(Topic.values()) : List.copyOf(topics)) {
            List<Block> blocks = outline.blocks(topic);
            List<Named> used = termsAnnounced ? List.of() : outline.neededTerms();
            if (!used.isEmpty()) {
                termsAnnounced = true;
                blocks.add(new Block.Prose(
                        "Terms such as " + used.get(used.size() - 1).name() + " are defined at the end."));
            }
            if (!blocks.isEmpty() || !topics.isEmpty()) {
                sections.add(new Document.Section(
                        topic,
                        blocks.isEmpty() ? List.of(new Block.Prose(Commentary.absence(findings, topic))) : blocks));
            }
        }
        List<Block.Equation> terms = outline.neededTerms().stream()
                .map(term -> new Block.Equation(Expr.Name.of(term.name()), term.value()))
                .toList();
        return new Document(findings.model, sections, terms);
    }

    /** Returns the named terms that what has been shown so far needs. */
    private List<Named> neededTerms() {
        return shown.isEmpty() ? List.of() : new NeededTerms(findings.forms().terms(), shown).needed;
    }

    private List<Block> blocks(Topic topic) {
        List<Block> content =
                switch (topic) {
                    case VERDICT -> List.of(new Block.Prose(findings.verdict()));
                    case STRUCTURE -> Commentary.structure(signature);
                    case PARAMETERS -> values(signature.parameters(), findings.mechanism.parameterValues(), 0);
                    case JOINTS -> new JointTable(findings.model).blocks();
                    case LINEARIZATION ->
                        findings.stateSpace().map(this::linearization).orElse(List.of());
                    case LIE_DERIVATIVES -> lieDerivatives();
                    case INTERNAL_DYNAMICS -> internalDynamics();
                    case OPERATIONS -> List.of(operations());
                    case EQUILIBRIUM, LINEAR_DYNAMICS, LINEAR_DRIVE, ZEROS ->
                        findings.rest().map(rest -> atRest(topic, rest)).orElse(List.of());
                    default -> closedForm(topic);
                };
        String note = content.isEmpty() ? "" : Commentary.note(findings, topic);
        List<Block> blocks = new ArrayList<>(note.isEmpty() ? List.of() : List.of(new Block.Note(note)));
        blocks.addAll(content);
        return blocks;
    }

    private List<Block> closedForm(Topic topic) {
        Optional<Matrix> part = findings.part(topic);
        if (part.isPresent()) {
            shown.addAll(part.get().entries());
            return List.of(new Block.Array(topic.key, part.get(), Findings.VECTORS.contains(topic), false));
        } else if (findings.rest().isPresent() && (topic == Topic.HIGH_GAIN || topic == Topic.SCHUR_COMPLEMENT)) {
            NormalFormAtRest rest = findings.rest().get();
            return List.of(
                    new Block.Prose("Its closed form is too large to be of use. This is its value at the equilibrium."),
                    numeric(topic.key, topic == Topic.HIGH_GAIN ? rest.gamma : rest.schur));
        }
        return List.of();
    }

    private List<Block> lieDerivatives() {
        List<Block> blocks = new ArrayList<>();
        List<List<Expr>> chains = findings.lieDerivatives();
        for (int i = 0; i < chains.size(); i++) {
            for (int order = 0; order < chains.get(i).size(); order++) {
                blocks.add(equation(
                        derivative(signature.outputs().get(i), order),
                        chains.get(i).get(order)));
            }
        }
        return blocks;
    }

    private List<Block> internalDynamics() {
        List<Block> blocks = new ArrayList<>();
        findings.part(Topic.INTERNAL_DYNAMICS).ifPresent(rates -> {
            findings.part(Part.DECOUPLED_DYNAMICS).ifPresent(decoupled -> {
                rates(blocks, "In `η`, the outputs and their derivatives:", decoupled);
            });
            rates(blocks, "In the coordinates and their velocities:", rates);
        });
        return blocks;
    }

    private void rates(List<Block> blocks, String lead, Matrix rates) {
        blocks.add(new Block.Note(lead));
        for (int i = 0; i < rates.rows(); i++) {
            blocks.add(equation(derivative(findings.forms().internalNames().get(i), 1), rates.get(i, 0)));
        }
    }

    private List<Block> atRest(Topic topic, NormalFormAtRest rest) {
        if (topic == Topic.EQUILIBRIUM) {
            return equilibrium(rest.state, rest.input);
        } else if (rest.internal.zeros().isEmpty()) {
            return List.of();
        } else if (topic == Topic.ZEROS) {
            List<List<String>> rows = rest.internal.zeros().stream()
                    .map(zero -> List.of(Numbers.complex(zero), ZeroMap.side(rest.internal.side(zero))))
                    .toList();
            return List.of(new Block.Table(List.of(), rows), new Block.Zeros(rest.internal));
        }
        return topic == Topic.LINEAR_DYNAMICS
                ? List.of(numeric("Q", rest.internal.q()))
                : IntStream.rangeClosed(1, signature.highestDegree())
                        .mapToObj(i -> numeric("P" + i, rest.internal.p(i)))
                        .toList();
    }

    private List<Block> equilibrium(State state, double[] input) {
        List<Block> blocks = new ArrayList<>(values(signature.coordinates(), tidy(state.q()), 0));
        if (Arrays.stream(tidy(state.v())).anyMatch(speed -> speed != 0)) {
            blocks.addAll(values(signature.coordinates(), tidy(state.v()), 1));
        }
        blocks.addAll(values(signature.inputs(), tidy(input), 0));
        return blocks;
    }

    private List<Block> linearization(StateSpace linear) {
        List<Block> blocks = equilibrium(linear.state(), linear.input());
        blocks.add(new Block.Table(List.of(), List.of(List.of("States in z", String.join(", ", linear.states())))));
        List<double[][]> matrices = List.of(linear.a(), linear.b(), linear.c(), linear.d());
        for (int i = 0; i < matrices.size() && linear.states().size() <= MOST_STATES; i++) {
            if (matrices.get(i).length > 0 && matrices.get(i)[0].length > 0) {
                blocks.add(numeric("ABCD".substring(i, i + 1), matrices.get(i)));
            }
        }
        blocks.add(new Block.Prose("Poles: " + poles(linear.poles()) + "."));
        blocks.add(
                new Block.Prose("The formats python and matlab give the matrices in full precision, ready to paste."));
        for (ScriptFormat script : ScriptFormat.values()) {
            blocks.add(new Block.Script(script.language, script.write(findings)));
        }
        return blocks;
    }

    /** A double pole at 0, as of any free mass, is found only to the square root of the rounding error. */
    private static String poles(List<Complex> poles) {
        double noise = Math.sqrt(NOISE)
                * poles.stream().mapToDouble(Complex::norm).max().orElse(0);
        return poles.isEmpty()
                ? "none"
                : poles.stream()
                        .map(pole -> pole.norm() <= noise
                                ? Complex.ZERO
                                : new Complex(rounded(pole.getReal(), NOISE * pole.norm()), pole.getImaginary()))
                        .map(Numbers::complex)
                        .collect(Collectors.joining(", "));
    }

    private Block operations() {
        List<List<String>> rows = new ArrayList<>();
        findings.costs()
                .forEach((topic, cost) -> rows.add(List.of(
                        topic.title,
                        String.valueOf(cost.terms()),
                        String.valueOf(cost.additions()),
                        String.valueOf(cost.multiplications()),
                        String.valueOf(cost.functions()))));
        return new Block.Table(List.of("Part", "terms", "additions", "multiplications", "functions"), rows);
    }

    private Block equation(Expr left, Expr right) {
        shown.add(right);
        return new Block.Equation(left, right);
    }

    private static List<Block> values(List<String> names, double[] values, int order) {
        List<Block.Equation> equations = IntStream.range(0, names.size())
                .mapToObj(i -> new Block.Equation(derivative(names.get(i), order), Expr.Rational.nearest(values[i])))
                .toList();
        return names.isEmpty() ? List.of() : List.of(new Block.Values(equations));
    }

    private static Block numeric(String name, double[][] rows) {
        double[] entries = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        double least = NOISE * Arrays.stream(entries).map(Math::abs).max().orElse(0);
        List<Expr> rounded = Arrays.stream(entries)
                .<Expr>mapToObj(value -> Expr.Rational.nearest(rounded(value, least)))
                .toList();
        return new Block.Array(name, new Matrix(rows.length, rows[0].length, rounded), false, true);
    }

    /** Rounds what a solver found, and drops what is below its tolerance. */
    private static double[] tidy(double[] values) {
        return Arrays.stream(values).map(value -> rounded(value, SOLVED)).toArray();
    }

    private static double rounded(double value, double least) {
        return Math.abs(value) <= least ? 0 : Text.round(value, DIGITS);
    }

    private static Expr derivative(String name, int order) {
        return order == 0 ? Expr.Name.of(name) : new Expr.Der(derivative(name, order - 1), Position.NOWHERE);
    }
}
