package dev.undershoot.runtime.simulation;

import java.util.Map;
import java.util.Optional;

/** A controller that sees the true state at every instant, and whose command acts at once. */
final class ContinuousControl implements Control {
    private final Controller controller;
    private final Wiring wiring;
    private final boolean straight;
    private final double[] modelQ;
    private final double[] modelV;
    private final double[] command;
    private final double[] savedState;

    ContinuousControl(Controller controller, Wiring wiring) {
        this.controller = controller;
        this.wiring = wiring;
        boolean blind = controller.openLoop();
        if (!blind) {
            wiring.requireModelState();
        }
        straight = wiring.straight && !blind;
        modelQ = new double[blind ? 0 : wiring.model().coordinates().size()];
        modelV = new double[modelQ.length];
        command = new double[wiring.model().inputs().size()];
        savedState = controller.state().clone();
    }

    @Override
    public boolean drive(double t, double[] q, double[] v, double[] u) {
        if (straight) {
            return controller.evaluate(t, q, v, u);
        }
        wiring.modelState(q, v, modelQ, modelV);
        return controller.evaluate(t, modelQ, modelV, u);
    }

    @Override
    public double[] command(double t, double[] q, double[] v) {
        if (!drive(t, q, v, command)) {
            // Only a step gives a usable input out there, and it must not advance what the integrator owns.
            System.arraycopy(state(), 0, savedState, 0, savedState.length);
            wiring.modelState(q, v, modelQ, modelV);
            controller.step(t, modelQ, modelV, command);
            System.arraycopy(savedState, 0, state(), 0, savedState.length);
        }
        return command;
    }

    @Override
    public void driven(double t, double[] u) {
        System.arraycopy(command, 0, u, 0, u.length);
    }

    @Override
    public double[] corners() {
        return controller.corners();
    }

    @Override
    public double[] state() {
        return controller.state();
    }

    @Override
    public void stateRate(double[] rate) {
        controller.stateRate(rate);
    }

    @Override
    public void stateScales(double[] scales) {
        controller.stateScales(scales);
    }

    @Override
    public boolean openLoop() {
        return controller.openLoop();
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return controller.signals();
    }

    @Override
    public Optional<String> breach() {
        return controller.breach();
    }
}
