package dev.undershoot.report.inspect;

import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.ClosedForms;
import dev.undershoot.modeling.equations.ClosedForms.Part;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.SteadyState;
import dev.undershoot.runtime.analysis.TrackingStructure;
import dev.undershoot.runtime.linear.StateSpace;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that is known about a model. The closed forms take time, so they wait until a topic needs them. */
public final class Findings {
    /** The topics that are one part of the closed forms. */
    static final Map<Topic, Part> PARTS = new EnumMap<>(Map.ofEntries(
            Map.entry(Topic.MASS, Part.MASS),
            Map.entry(Topic.FORCES, Part.FORCES),
            Map.entry(Topic.CONSTRAINTS, Part.CONSTRAINTS),
            Map.entry(Topic.CONSTRAINT_JACOBIAN, Part.CONSTRAINT_JACOBIAN),
            Map.entry(Topic.VELOCITY_JACOBIAN, Part.VELOCITY_JACOBIAN),
            Map.entry(Topic.VELOCITY_OFFSET, Part.VELOCITY_OFFSET),
            Map.entry(Topic.INPUT_MATRIX, Part.INPUT_MATRIX),
            Map.entry(Topic.OUTPUTS, Part.OUTPUTS),
            Map.entry(Topic.LIE_DERIVATIVES, Part.OUTPUT_DERIVATIVES),
            Map.entry(Topic.DRIFT, Part.OUTPUT_DRIFT),
            Map.entry(Topic.HIGH_GAIN, Part.HIGH_GAIN),
            Map.entry(Topic.SCHUR_COMPLEMENT, Part.SCHUR_COMPLEMENT),
            Map.entry(Topic.INTERNAL_POSITIONS, Part.INTERNAL_POSITIONS),
            Map.entry(Topic.INTERNAL_MOMENTA, Part.INTERNAL_MOMENTA),
            Map.entry(Topic.INTERNAL_DYNAMICS, Part.INTERNAL_DYNAMICS)));

    /** The topics whose part is a column. */
    static final Set<Topic> VECTORS = Set.of(
            Topic.FORCES,
            Topic.CONSTRAINTS,
            Topic.VELOCITY_OFFSET,
            Topic.OUTPUTS,
            Topic.DRIFT,
            Topic.INTERNAL_POSITIONS,
            Topic.INTERNAL_DYNAMICS);

    final Model model;
    final Mechanism mechanism;
    final Signature signature;
    private final Derivation derivation;
    private @Nullable ClosedForms forms;
    private @Nullable NormalFormAtRest rest;
    private @Nullable String verdict;
    private String restFailure = "";
    private @Nullable StateSpace stateSpace;
    private String stateSpaceFailure = "";

    public Findings(Model model, Derivation derivation, Mechanism mechanism) {
        this.model = model;
        this.derivation = derivation;
        this.mechanism = mechanism;
        signature = mechanism.signature();
        try {
            rest = signature.trackable() ? new NormalFormAtRest(mechanism) : null;
        } catch (NoSolutionException none) {
            restFailure = String.valueOf(none.getMessage());
        }
    }

    ClosedForms forms() {
        if (forms == null) {
            forms = derivation.closedForms();
        }
        return forms;
    }

    Optional<Matrix> part(Part part) {
        return Optional.ofNullable(forms().parts().get(part))
                .filter(matrix -> !matrix.entries().isEmpty());
    }

    Optional<Matrix> part(Topic topic) {
        return Optional.ofNullable(PARTS.get(topic)).flatMap(this::part);
    }

    Optional<NormalFormAtRest> rest() {
        return Optional.ofNullable(rest);
    }

    /** Dry friction has no derivative at rest, and its smooth form would pass for a huge damper, so it is left out. */
    Optional<StateSpace> stateSpace() {
        if (stateSpace == null && stateSpaceFailure.isEmpty()) {
            Mechanism smooth = mechanism.withFrictionSpeed(Double.POSITIVE_INFINITY);
            try {
                if (rest == null) {
                    SteadyState steady = steadyState();
                    stateSpace = StateSpace.about(smooth, steady.state(), steady.input());
                } else {
                    stateSpace = StateSpace.about(smooth, rest.state, rest.input);
                }
            } catch (NoSolutionException none) {
                stateSpaceFailure = String.valueOf(none.getMessage());
            }
        }
        return Optional.ofNullable(stateSpace);
    }

    private SteadyState steadyState() {
        State operating = new Assembly(mechanism).operatingPoint();
        double[] y = new double[signature.outputs().size()];
        mechanism.outputs(operating.q(), operating.v(), y);
        return SteadyState.near(mechanism, y, operating)
                .orElseThrow(() -> new NoSolutionException(
                        "No constant input holds the mechanism steady near its operating point"));
    }

    /** Returns why {@link #stateSpace} was empty, without a full stop. */
    String whyNoStateSpace() {
        return stateSpaceFailure;
    }

    String verdict() {
        if (verdict == null) {
            verdict = rest != null ? rest.internal.verdict() : withoutNormalForm();
        }
        return verdict;
    }

    private String withoutNormalForm() {
        Optional<TrackingStructure> structure = TrackingStructure.of(mechanism);
        if (structure.isPresent()) {
            String lack = signature.trackable()
                    ? "The relative degree " + Numbers.degrees(signature.relativeDegree())
                            + " gives no regular equilibrium next to the operating point, so there is no exact inverse from rest there."
                    : "No vector relative degree, and so no exact inverse: "
                            + Text.sentence(signature.trackingObstacle());
            return lack + " " + String.join(" ", structure.get().explanation()).replace("`run`", "The command run");
        }
        boolean driven = !signature.inputs().isEmpty() && !signature.outputs().isEmpty();
        return signature.trackable()
                ? "The zeros are unknown, for want of a regular equilibrium next to the operating point. "
                        + Text.sentence(restFailure)
                : "No vector relative degree: " + Text.sentence(signature.trackingObstacle())
                        + " The model can be simulated. To track a path it needs "
                        + (driven
                                ? "a steady state to start from, and there is none next to the operating point."
                                : "inputs and outputs.");
    }

    /** Returns the cost of each topic that has a closed form. */
    Map<Topic, NeededTerms.Cost> costs() {
        Map<Topic, NeededTerms.Cost> costs = new EnumMap<>(Topic.class);
        for (Topic topic : PARTS.keySet()) {
            part(topic).ifPresent(part -> costs.put(topic, new NeededTerms(forms().terms(), part.entries()).cost()));
        }
        return costs;
    }

    /** Returns, for each output, its derivatives below its relative degree. */
    List<List<Expr>> lieDerivatives() {
        List<List<Expr>> chains = new ArrayList<>();
        List<Expr> all = part(Topic.LIE_DERIVATIVES).map(Matrix::entries).orElse(List.of());
        int first = 0;
        for (int degree : signature.relativeDegree()) {
            chains.add(all.subList(first, first + degree));
            first += degree;
        }
        return chains;
    }
}
