package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.ode.Ode;
import org.jspecify.annotations.Nullable;

/** A plant and its control as one differential equation, in (q, v) and then the controller's own states. */
final class ClosedLoop implements Ode {
    final PlantMotion motion;
    final Control control;
    final Wiring wiring;
    private final InputSignals disturbance;
    private final int n;
    private final double[] q;
    private final double[] v;
    private final double[] a;
    private final double[] driven;
    private final double[] disturbed;
    private final double[] applied;
    private final double[] sizes;
    private final double[] controlState;
    private final double[] controlWork;

    /** Found when first asked for, since a run with a coarse tolerance never asks. */
    private double @Nullable [] corners;

    private int nextCorner;
    private double leastPosition;
    private double leastVelocity;
    private double heldFrom = Double.POSITIVE_INFINITY;
    private double latest = Double.POSITIVE_INFINITY;

    /** Starts a loop whose states will reach about the typical sizes, which are given for the model's coordinates. */
    ClosedLoop(PlantMotion motion, Control control, InputSignals disturbance, Wiring wiring, State typical) {
        this.motion = motion;
        this.control = control;
        this.disturbance = disturbance;
        this.wiring = wiring;
        n = wiring.plant().coordinates().size();
        q = new double[n];
        v = new double[n];
        a = new double[n];
        driven = new double[wiring.model().inputs().size()];
        disturbed = new double[driven.length];
        applied = new double[wiring.plant().inputs().size()];
        controlState = control.state();
        controlWork = new double[controlState.length];
        sizes = new double[2 * n + controlState.length];
        double[] given = typical.x();
        for (int i = 0; i < given.length / 2; i++) {
            int at = wiring.plantCoordinate(i);
            if (at >= 0) {
                sizes[at] = given[i];
                sizes[n + at] = given[given.length / 2 + i];
            }
        }
    }

    /** Returns the whole state at the start. */
    double[] start(State initial) {
        return Vectors.concat(initial.x(), controlState);
    }

    /** Gives the controller back its part of a whole state. */
    void restoreControl(double[] x) {
        unpack(x, q, v);
    }

    /** Returns the name of a state. */
    String name(int state) {
        return state < 2 * n ? wiring.plant().states().get(state) : "the controller's state " + (state - 2 * n + 1);
    }

    /** Returns whether the equation may jump at a stop. */
    boolean jumps() {
        return control.jumps() || !disturbance.isEmpty();
    }

    /** Says that the input may jump at a time, so that a step which ends there sees its left side. */
    void stopAt(double t) {
        latest = Math.nextDown(t);
    }

    void holdDisturbanceFrom(double t) {
        heldFrom = t;
    }

    /** Runs a sampled controller once. Returns false if it flags the state. */
    boolean sample(double t, double[] x) {
        unpack(x, q, v);
        return control.sample(t, q, v);
    }

    /** Returns the command that is in force at a state, in an array that later calls overwrite. */
    double[] command(double t, double[] x) {
        unpack(x, q, v);
        return control.command(t, q, v);
    }

    /** Splits a state into q and v, and hands the controller its part. */
    void unpack(double[] x, double[] position, double[] velocity) {
        int size = position.length;
        for (int i = 0; i < size; i++) {
            position[i] = x[i];
            velocity[i] = x[size + i];
        }
        double[] own = controlState;
        for (int i = 0, at = 2 * size; i < own.length; i++) {
            own[i] = x[at + i];
        }
    }

    /** Returns what the actuators gave at the last slope. */
    double[] lastDriven() {
        return driven;
    }

    /** Returns what acts on the plant at the time of the last command that was asked for. */
    double[] applied(double t) {
        control.driven(t, driven);
        return disturbed(t);
    }

    @Override
    public boolean rate(double time, double[] x, double[] rate) {
        double t = time < latest ? time : latest;
        unpack(x, q, v);
        if (!control.drive(t, q, v, driven) || !motion.accelerate(q, v, disturbed(t), a)) {
            return false;
        }
        double[] speeds = v;
        double[] accelerations = a;
        int size = speeds.length;
        for (int i = 0; i < size; i++) {
            rate[i] = speeds[i];
            rate[size + i] = accelerations[i];
        }
        double[] own = controlWork;
        if (own.length > 0) {
            control.stateRate(own);
            for (int i = 0, at = 2 * size; i < own.length; i++) {
                rate[at + i] = own[i];
            }
        }
        return true;
    }

    /** Each state is measured against the largest that it has been. An angle of many turns earns no slack. */
    @Override
    public void scales(double[] x, double[] scales) {
        double[] reached = sizes;
        boolean grown = leastPosition == 0;
        for (int i = 0; i < x.length; i++) {
            double size = Math.abs(x[i]);
            if (size > reached[i]) {
                reached[i] = size;
                grown |= i < 2 * n;
            }
        }
        if (grown) {
            leastPosition = 1e-6 + 0.01 * Vectors.largest(reached, 0, n);
            leastVelocity = 1e-6 + 0.01 * Vectors.largest(reached, n, n);
        }
        for (int i = 0; i < n; i++) {
            scales[i] = Vectors.smaller(1 + 0.01 * Math.abs(x[i]), Vectors.larger(leastPosition, reached[i]));
            scales[n + i] = Vectors.larger(leastVelocity, reached[n + i]);
        }
        control.stateScales(controlWork);
        for (int i = 0; i < controlWork.length; i++) {
            scales[2 * n + i] = Vectors.larger(controlWork[i] > 0 ? controlWork[i] : leastPosition, reached[2 * n + i]);
        }
    }

    @Override
    public double nextCorner(double t) {
        if (corners == null) {
            corners = control.corners();
        }
        while (nextCorner < corners.length && corners[nextCorner] <= t) {
            nextCorner++;
        }
        return nextCorner < corners.length ? corners[nextCorner] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double event(double[] x) {
        return motion.slowestSlip(x);
    }

    @Override
    public boolean project(double[] x) {
        Vectors.split(x, q, v);
        boolean changed = motion.endStep(q, v);
        Vectors.join(q, v, x);
        return changed;
    }

    private double[] disturbed(double t) {
        double[] acting = driven;
        if (!disturbance.isEmpty()) {
            acting = disturbed;
            Vectors.copy(driven, acting);
            disturbance.addTo(t < heldFrom ? t : heldFrom, acting);
        }
        return wiring.plantInputs(acting, applied);
    }
}
