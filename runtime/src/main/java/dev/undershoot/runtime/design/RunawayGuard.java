package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.Map;

/**
 * Ends a probe's run once it has run away. A mechanism that spins ever faster would use up all its steps, and cost as
 * much as twenty runs that hold. A large error alone, or a large input alone, may still pass.
 */
final class RunawayGuard implements Controller {
    /** The error is beyond this many moves, while an input is beyond this many times the planned one. */
    private static final double MOVES = 10;

    private static final double EFFORTS = 1000;

    private final DesignProblem problem;
    private final Controller law;
    private final Mechanism model;
    private final double[] efforts;

    /** Guards a law that reads the whole state. */
    RunawayGuard(DesignProblem problem, Controller law) {
        this.problem = problem;
        this.law = law;
        model = problem.inverse.model();
        efforts = problem.plannedEffort();
    }

    @Override
    public boolean step(double t, double[] q, double[] v, double[] u) {
        return law.step(t, q, v, u) && !ranAway(t, q, v, u);
    }

    @Override
    public boolean evaluate(double t, double[] q, double[] v, double[] u) {
        return law.evaluate(t, q, v, u) && !ranAway(t, q, v, u);
    }

    @Override
    public double[] state() {
        return law.state();
    }

    @Override
    public void stateRate(double[] rate) {
        law.stateRate(rate);
    }

    @Override
    public void stateScales(double[] scales) {
        law.stateScales(scales);
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return law.signals();
    }

    private boolean ranAway(double t, double[] q, double[] v, double[] u) {
        for (int i = 0; i < u.length; i++) {
            if (efforts[i] > 0 && Math.abs(u[i]) > EFFORTS * efforts[i]) {
                double[] y = new double[problem.outputCount];
                model.outputs(q, v, y);
                return Vectors.distance(y, problem.plan.outputs(t)) > MOVES * problem.move();
            }
        }
        return false;
    }
}
