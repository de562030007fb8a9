package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The words around the equations. */
final class Commentary {
    static final String WITHOUT_FRICTION = "Dry friction is left out, since it has no derivative at rest.";

    private Commentary() {}

    static List<Block> structure(Signature signature) {
        List<List<String>> rows = new ArrayList<>();
        row(rows, "Task space", signature.taskSpace());
        row(rows, "Rows of g", signature.constraints());
        row(rows, "Rows of J", signature.velocityConstraints());
        row(rows, "Redundant, dropped", signature.redundantConstraints());
        rows.add(List.of(
                "Degrees of freedom", String.valueOf(signature.coordinates().size() - signature.multiplierCount())));
        rows.add(List.of(
                "Relative degree", signature.trackable() ? Numbers.degrees(signature.relativeDegree()) : "none"));
        row(rows, "Internal coordinates η", signature.internalCoordinates());
        List<Block> blocks = new ArrayList<>();
        Stream.of(
                        new Block.Tuple("q", signature.coordinates()),
                        new Block.Tuple("u", signature.inputs()),
                        new Block.Tuple("y", signature.outputs()))
                .filter(tuple -> !tuple.names().isEmpty())
                .forEach(blocks::add);
        blocks.add(new Block.Table(List.of(), rows));
        return blocks;
    }

    /** Returns what a topic's formulas mean, or nothing if the title says it. */
    static String note(Findings findings, Topic topic) {
        return switch (topic) {
            case STRUCTURE ->
                "The system is `" + system(findings.signature) + "`, where `v = q̇`" + multipliers(findings.signature)
                        + ".";
            case LIE_DERIVATIVES ->
                "Each output, and its derivatives below its relative degree `r`. No input reaches them.";
            case DRIFT -> "The outputs' derivatives of order `r` are `b + S u`.";
            case HIGH_GAIN ->
                findings.signature.multiplierCount() == 0
                        ? "`Γ` maps the inputs to the outputs' highest derivatives."
                        : "`Γ` maps the multipliers and the inputs to the highest derivatives of the constraints and the"
                                + " outputs.";
            case SCHUR_COMPLEMENT ->
                "`S` maps the inputs to the outputs' highest derivatives while the constraints hold.";
            case INTERNAL_POSITIONS -> "`η` starts with `ϕ₁(q)`.";
            case INTERNAL_MOMENTA -> {
                int before = findings.part(Topic.INTERNAL_POSITIONS)
                        .map(Matrix::rows)
                        .orElse(0);
                yield before == 0 ? "`η` is `ϕ₂(q) v`." : "The rest of `η` is `ϕ₂(q) v`.";
            }
            case EQUILIBRIUM -> "The equilibrium that has the operating point's outputs, and the input that holds it.";
            case LINEAR_DYNAMICS -> "For deviations from the equilibrium, `η̇ = Q η + P₁ y + P₂ ẏ + …`";
            case JOINTS ->
                "`M` holds the armature, and `f` the friction in a smooth form. Nothing enforces the limits, but a run says where it passes one.";
            case LINEARIZATION ->
                "For deviations from this equilibrium, `ż = A z + B u` and `y = C z + D u`. This `B` is not that of the equations of motion."
                        + (findings.mechanism.hasFriction() ? " " + WITHOUT_FRICTION : "");
            case ZEROS ->
                "The eigenvalues of `Q`."
                        + (findings.mechanism.hasFriction()
                                ? " Dry friction counts here in its smooth form, which at rest is a stiff damper."
                                : "");
            case OPERATIONS ->
                "What each part costs as written here, with its named terms. The generated code shares work between"
                        + " parts and folds constants.";
            default -> "";
        };
    }

    /** Returns why a topic does not apply. */
    static String absence(Findings findings, Topic topic) {
        String lacking =
                switch (topic) {
                    case PARAMETERS -> "parameters";
                    case CONSTRAINTS, CONSTRAINT_JACOBIAN -> "position constraints";
                    case VELOCITY_JACOBIAN, VELOCITY_OFFSET -> "velocity constraints";
                    case JOINTS -> "friction, armature or joint limits";
                    case INPUT_MATRIX -> "inputs";
                    case OUTPUTS -> "outputs";
                    default -> "";
                };
        if (!lacking.isEmpty()) {
            return "The model has no " + lacking + ".";
        } else if (topic == Topic.LINEARIZATION) {
            return findings.whyNoStateSpace() + ".";
        } else if (!findings.signature.trackable()) {
            return findings.verdict();
        } else if (topic == Topic.DRIFT || topic == Topic.HIGH_GAIN || topic == Topic.SCHUR_COMPLEMENT) {
            return "Its closed form is too large to be of use.";
        } else if (topic != Topic.EQUILIBRIUM
                && findings.signature.internalCoordinates().isEmpty()) {
            return "The model has no internal dynamics.";
        }
        return Findings.PARTS.containsKey(topic) ? "η has no entry of this kind." : findings.verdict();
    }

    private static String system(Signature signature) {
        boolean rolling = !signature.velocityConstraints().isEmpty();
        boolean closed = !signature.constraints().isEmpty();
        return "M v̇ = f" + (rolling ? " + Jᵀμ" : "") + (closed ? " + Gᵀλ" : "")
                + (signature.inputs().isEmpty() ? "" : " + B u") + (rolling ? "`, `0 = J v + j" : "")
                + (closed ? "`, `0 = g" : "") + (signature.outputs().isEmpty() ? "" : "`, `y = h");
    }

    private static String multipliers(Signature signature) {
        if (signature.multiplierCount() == 0) {
            return "";
        }
        String names = signature.constraints().isEmpty()
                ? "`μ`"
                : signature.velocityConstraints().isEmpty() ? "`λ`" : "`μ` and `λ`";
        return ", and the multipliers " + names + " are the forces that hold the constraints";
    }

    private static void row(List<List<String>> rows, String label, List<String> names) {
        if (!names.isEmpty()) {
            rows.add(List.of(label, String.join(", ", names)));
        }
    }
}
