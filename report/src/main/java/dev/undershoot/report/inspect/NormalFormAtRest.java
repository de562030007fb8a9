package dev.undershoot.report.inspect;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.mechanics.State;

/** The equilibrium next to the operating point, and what is known there only by numbers. */
final class NormalFormAtRest {
    final State state;
    final InternalDynamics internal;
    final double[] input;
    final double[][] gamma;
    final double[][] schur;

    /**
     * Finds it, for a model with a vector relative degree.
     *
     * @throws NoSolutionException if there is none, or the normal form is singular there
     */
    NormalFormAtRest(Mechanism mechanism) {
        NormalForm form = new NormalForm(mechanism);
        state = form.equilibrium();
        internal = form.linearize(state);
        input = form.holdingInput(state);
        gamma = form.gamma(state);
        schur = form.schurComplement(state);
    }
}
