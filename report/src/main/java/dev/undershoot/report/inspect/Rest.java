package dev.undershoot.report.inspect;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.mechanics.State;

/** The equilibrium next to the operating point, and what is known there only by numbers. */
record Rest(State state, double[] input, InternalDynamics internal, double[][] gamma, double[][] schur) {
    /**
     * Finds it, for a model with a vector relative degree.
     *
     * @throws NoSolutionException if there is none, or the normal form is singular there
     */
    static Rest of(Mechanism mechanism) {
        NormalForm form = new NormalForm(mechanism);
        State state = form.equilibrium();
        InternalDynamics internal = form.linearize(state);
        return new Rest(state, form.holdingInput(state), internal, form.gamma(state), form.schurComplement(state));
    }
}
