package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.ode.Ode;

/** A plant and its controller as one differential equation in x = (q, v). */
final class ClosedLoop implements Ode {
    private final ConstrainedMotion motion;
    private final Controller controller;
    private final InputSignals disturbance;
    private final boolean sampled;
    private final int n;
    private final double[] q;
    private final double[] v;
    private final double[] a;
    private final double[] command;
    private final double[] applied;
    private final double[] sizes;
    private double latest = Double.POSITIVE_INFINITY;

    ClosedLoop(
            ConstrainedMotion motion,
            Controller controller,
            InputSignals disturbance,
            boolean sampled,
            State typical,
            int inputs) {
        this.motion = motion;
        this.controller = controller;
        this.disturbance = disturbance;
        this.sampled = sampled;
        sizes = typical.x();
        n = sizes.length / 2;
        q = new double[n];
        v = new double[n];
        a = new double[n];
        command = new double[inputs];
        applied = new double[inputs];
    }

    /** Says that the input may jump at a time, so that a step which ends there sees its left side. */
    void stopAt(double t) {
        latest = Math.nextDown(t);
    }

    /** Runs the controller once and holds its input. Returns false if it flags the state. */
    boolean sample(double t, double[] x) {
        Vectors.split(x, q, v);
        return controller.step(t, q, v, command);
    }

    /** Returns the commanded input at a state on the trajectory, in an array that later calls overwrite. */
    double[] command(double t, double[] position, double[] velocity) {
        if (!sampled && !controller.evaluate(t, position, velocity, command)) {
            controller.step(t, position, velocity, command);
        }
        return command;
    }

    /** Returns the last command plus the disturbance. */
    double[] applied(double t) {
        System.arraycopy(command, 0, applied, 0, command.length);
        disturbance.addTo(t, applied);
        return applied;
    }

    @Override
    public boolean rate(double time, double[] x, double[] rate) {
        double t = Math.min(time, latest);
        Vectors.split(x, q, v);
        if ((!sampled && !controller.evaluate(t, q, v, command)) || !motion.accelerate(q, v, applied(t), a)) {
            return false;
        }
        Vectors.join(v, a, rate);
        return true;
    }

    /** Each state is measured against the largest that it has been. An angle of many turns earns no slack. */
    @Override
    public void scales(double[] x, double[] scales) {
        for (int i = 0; i < x.length; i++) {
            sizes[i] = Math.max(sizes[i], Math.abs(x[i]));
        }
        double leastPosition = 1e-6 + 0.01 * Vectors.largest(sizes, 0, n);
        double leastVelocity = 1e-6 + 0.01 * Vectors.largest(sizes, n, n);
        for (int i = 0; i < n; i++) {
            scales[i] = Math.min(1 + 0.01 * Math.abs(x[i]), Math.max(leastPosition, sizes[i]));
            scales[n + i] = Math.max(leastVelocity, sizes[n + i]);
        }
    }

    @Override
    public boolean project(double[] x) {
        Vectors.split(x, q, v);
        boolean changed = motion.project(q, v);
        if (changed) {
            Vectors.join(q, v, x);
        }
        return changed;
    }
}
