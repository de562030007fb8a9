package dev.undershoot.modeling.equations;

import dev.undershoot.modeling.model.Named;
import java.util.List;
import java.util.Map;

/**
 * A model's equations for people to read, in the user's names. A velocity is {@code der(name)}, and a higher derivative
 * nests it. What has no short closed form is written in named terms.
 *
 * @param parts each part that applies to the model. Γ, S and the outputs' drift are left out for large models
 * @param terms each after those that it uses, and named unlike anything in the model. All parts share them. Chains of
 *     terms can be long: do not follow them by recursion
 * @param internalNames the name of each entry of η, likewise unlike anything in the model
 */
public record ClosedForms(Map<Part, Matrix> parts, List<Named> terms, List<String> internalNames) {
    /** What is shown. Those from {@link #OUTPUT_DERIVATIVES} on need a vector relative degree. */
    public enum Part {
        MASS,
        FORCES,
        CONSTRAINTS,
        CONSTRAINT_JACOBIAN,
        VELOCITY_JACOBIAN,
        VELOCITY_OFFSET,
        INPUT_MATRIX,
        OUTPUTS,
        /** ξ: for each output in turn, its Lie derivatives from order 0 to below its relative degree. */
        OUTPUT_DERIVATIVES,
        /** b: each output's Lie derivative of the order r of its relative degree, so that y⁽ʳ⁾ = b + S u. */
        OUTPUT_DRIFT,
        /** Γ = [J; G; ∂y⁽ʳ⁻¹⁾/∂v] M⁻¹ [Jᵀ Gᵀ B]. */
        HIGH_GAIN,
        /** S, the Schur complement of the constraints' block in Γ. */
        SCHUR_COMPLEMENT,
        /** φ₁(q): the first entries of η. */
        INTERNAL_POSITIONS,
        /** φ₂(q), with n columns: the other entries of η are φ₂ v. */
        INTERNAL_MOMENTA,
        /** η̇ in q and v. */
        INTERNAL_DYNAMICS,
        /** η̇ in η, the outputs and their derivatives; left out unless Φ inverts by linear steps. */
        DECOUPLED_DYNAMICS
    }
}
