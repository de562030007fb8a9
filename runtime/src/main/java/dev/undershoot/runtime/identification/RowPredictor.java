package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import java.util.Arrays;

/**
 * Carries a state from one row of a log to the next. Unlike a simulation it takes fixed Runge–Kutta steps and seeks no
 * events, so that two models that differ a little give motions that differ smoothly. For one thread.
 */
final class RowPredictor {
    /** Coordinates with friction feel each other's only through M, so a few rounds settle them all. */
    private static final int FRICTION_ROUNDS = 6;

    private static final double[] STAGE_TIMES = {0, 0.5, 0.5, 1};
    private static final double[] STAGE_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    /** The model without its smooth friction. */
    final Mechanism model;

    final SensorMap sensors;
    final ConstraintManifold manifold;
    final double[] q;
    final double[] v;

    private final int n;
    private final double delay;
    private final Recordings data;
    private final double[] readings;
    private final double[] multipliers;
    private final double[][] lines;
    private final double[] u;
    private final double[] a;
    private final double[] stageQ;
    private final double[] stageV;
    private final double[] meanV;
    private final double[] meanA;
    private final double[] levels;
    private final double[] friction;
    private final double[] braking;
    private final double[][] responses;

    /** Starts in the state x, with inputs that arrive later than logged by the delay. */
    RowPredictor(Mechanism mechanism, double delay, Recordings data, double[] x) {
        model = mechanism.withFrictionSpeed(Double.POSITIVE_INFINITY);
        this.delay = delay;
        n = x.length / 2;
        q = Arrays.copyOf(x, n);
        v = Arrays.copyOfRange(x, n, 2 * n);
        sensors = SensorMap.of(model.signature(), data.sensors);
        this.data = data;
        manifold = new ConstraintManifold(model, q);
        readings = new double[sensors.size()];
        multipliers = new double[model.signature().multiplierCount()];
        u = new double[model.signature().inputs().size()];
        lines = new double[u.length][2];
        a = new double[n];
        stageQ = new double[n];
        stageV = new double[n];
        meanV = new double[n];
        meanA = new double[n];
        levels = new double[n];
        friction = new double[n];
        braking = new double[n];
        responses = new double[n][n];
        project();
    }

    /** Returns a reading less what the state would give. */
    double innovation(int sensor, double reading) {
        int index = sensors.stateIndex(sensor);
        if (index >= 0) {
            return reading - (index < n ? q[index] : v[index - n]);
        }
        sensors.read(model, q, v, readings);
        double error = reading - readings[sensor];
        return data.wrapping.contains(data.sensors.get(sensor)) ? Math.IEEEremainder(error, 2 * Math.PI) : error;
    }

    /** Adds a multiple of a change of (q, v) that starts at an offset in its array. */
    void shift(double factor, double[] change, int offset) {
        for (int i = 0; i < n; i++) {
            q[i] += factor * change[offset + i];
            v[i] += factor * change[offset + n + i];
        }
    }

    /** Moves the state onto the constraints. If that fails, it is no longer finite. */
    void project() {
        if (multipliers.length > 0 && !manifold.project(q, v)) {
            Arrays.fill(q, Double.NaN);
        }
    }

    /** Returns the mean inputs between a row and the one before, in an array that the next call overwrites. */
    double[] meanInputs(Stretch stretch, int row) {
        takeInputs(stretch, stretch.times()[row - 1], stretch.times()[row]);
        return inputsAt(0);
    }

    /** Moves on from the row before to this one, in so many steps. */
    void advance(Stretch stretch, int row, int steps) {
        double from = stretch.times()[row - 1];
        double h = (stretch.times()[row] - from) / steps;
        for (int step = 0; step < steps; step++) {
            takeInputs(stretch, from + step * h, from + (step + 1) * h);
            if (model.hasFriction()) {
                brake(h);
            }
            step(h);
        }
    }

    private void takeInputs(Stretch stretch, double from, double to) {
        for (int i = 0; i < u.length; i++) {
            stretch.inputs()[i].lineOver(from - delay, to - delay, lines[i]);
        }
    }

    private double[] inputsAt(double sinceMiddle) {
        for (int i = 0; i < u.length; i++) {
            u[i] = lines[i][0] + lines[i][1] * sinceMiddle;
        }
        return u;
    }

    private void step(double h) {
        Arrays.fill(meanV, 0);
        Arrays.fill(meanA, 0);
        Arrays.fill(a, 0);
        for (int stage = 0; stage < STAGE_TIMES.length; stage++) {
            double reach = h * STAGE_TIMES[stage];
            Vectors.addScaled(q, reach, stage == 0 ? v : stageV, stageQ);
            Vectors.addScaled(v, reach, a, stageV);
            model.forwardDynamics(stageQ, stageV, inputsAt(reach - h / 2), a, multipliers);
            Vectors.addScaled(a, 1, braking, a);
            Vectors.addScaled(meanV, STAGE_WEIGHTS[stage], stageV, meanV);
            Vectors.addScaled(meanA, STAGE_WEIGHTS[stage], a, meanA);
        }
        Vectors.addScaled(q, h, meanV, q);
        Vectors.addScaled(v, h, meanA, v);
    }

    /** Finds the mean acceleration that dry friction causes over a step, with all other forces as in its middle. */
    private void brake(double h) {
        Arrays.fill(braking, 0);
        Arrays.fill(friction, 0);
        Vectors.addScaled(q, h / 2, v, stageQ);
        model.frictionLevels(stageQ, v, levels);
        if (!(Vectors.largest(levels) > 0) || !manifold.factorAt(stageQ)) {
            return;
        }
        model.forwardDynamics(stageQ, v, inputsAt(0), a, multipliers);
        int rubbing = 0;
        for (int i = 0; i < n; i++) {
            if (levels[i] > 0) {
                manifold.mobility(i, responses[i]);
                rubbing++;
            }
        }
        for (int round = 0; round < (rubbing == 1 ? 1 : FRICTION_ROUNDS); round++) {
            for (int i = 0; i < n; i++) {
                double own = responses[i][i];
                if (levels[i] > 0 && own > 0) {
                    double force = meanBraking(v[i], a[i] + braking[i] - own * friction[i], own * levels[i], h) / own;
                    Vectors.addScaled(braking, force - friction[i], responses[i], braking);
                    friction[i] = force;
                }
            }
        }
    }

    /** A coordinate slides until it stops, and then sticks or slides back. All but the speed are accelerations. */
    private static double meanBraking(double speed, double driving, double most, double h) {
        double sliding = -Math.signum(speed) * most;
        double untilRest = speed == 0 ? 0 : -speed / (driving + sliding) / h;
        double share = untilRest < 0 || untilRest > 1 ? 1 : untilRest;
        return share * sliding + (1 - share) * Math.max(-most, Math.min(most, -driving));
    }
}
