package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Kalman filter with tabulated gains, which predicts with the nonlinear model.
 *
 * <p>It runs ahead of the readings by the delay, so its state is the one that the next command will meet. It keeps what
 * it predicted for the readings still to come, and compares each when it arrives. That is the exact filter for a delay,
 * at the cost of one prediction in each period however long the delay is.
 *
 * <p>Its part of the controller's state holds, in this order: q and v; the unknown force in each drive; each actuator's
 * output; the predicted (q, v) of the coming readings; and what later innovations have added to those readings.
 */
public final class Estimator {
    /** Newton steps onto the first readings. Each gains about a digit even from a start that is well off the path. */
    private static final int START_ITERATIONS = 8;

    private final EstimatorData law;
    private final PanelTable path;
    private final double period;
    private final Mechanism model;
    private final SensorMap sensors;
    private final Predictor predictor;
    private final int n;
    private final int m;
    private final int p;
    private final int waiting;

    /** The sensors are read this long before a command arrives. */
    private final double early;

    private final double[] state;
    private final int motionAt;
    private final int forcesAt;
    private final int drivesAt;
    private final int comingAt;
    private final int addedAt;

    private final double[] q;
    private final double[] v;
    private final double[] present;
    private final GainReader gains;
    private final double[] missed;
    private final double[] innovation;
    private final double[] corrections;
    private final double[] outputCorrections;
    private final double[] force;
    private final double[] remaining;
    private final double[] meanRemaining;

    /** Works in a controller's state, from an index on. */
    public Estimator(LawData whole, double[] state, int first) {
        law = whole.estimator().orElseThrow();
        path = whole.path();
        period = whole.period();
        model = whole.model().withFrictionSpeed(law.frictionSpeed());
        sensors = SensorMap.of(model.signature(), law.sensors());
        predictor = new Predictor(model);
        n = model.signature().coordinates().size();
        m = model.signature().inputs().size();
        p = sensors.size();
        waiting = EstimatorData.wholePeriods(law.delay(), period);
        early = EstimatorData.remainder(law.delay(), period);
        this.state = state;
        motionAt = first;
        forcesAt = motionAt + 2 * n;
        drivesAt = forcesAt + m;
        comingAt = drivesAt + m;
        addedAt = comingAt + (waiting + 1) * 2 * n;
        q = new double[n];
        v = new double[n];
        present = new double[2 * n];
        gains = new GainReader(law.gains());
        missed = new double[p];
        innovation = new double[p];
        corrections = new double[2 * n + m + waiting * p];
        outputCorrections = new double[model.signature().outputs().size()];
        force = new double[m];
        remaining =
                Arrays.stream(law.lags()).map(lag -> Math.exp(-period / lag)).toArray();
        meanRemaining = IntStream.range(0, m)
                .mapToDouble(i -> law.lags()[i] / period * (1 - remaining[i]))
                .toArray();
    }

    /** Returns the length of the estimator's part of the state. */
    public static int stateSize(LawData whole) {
        Signature signature = whole.model().signature();
        int states = signature.states().size();
        return whole.estimator()
                .map(law -> states
                        + 2 * signature.inputs().size()
                        + (EstimatorData.wholePeriods(law.delay(), whole.period()) + 1)
                                * (states + law.sensors().size()))
                .orElse(0);
    }

    /** Starts on the path, moved as little as the first readings ask. */
    public void start(double t, double[] readings) {
        path.evaluate(t, 0, present);
        Vectors.split(present, q, v);
        for (int iteration = 0; iteration < START_ITERATIONS; iteration++) {
            compare(readings);
            for (int i = 0; i < n; i++) {
                q[i] += Vectors.dot(law.startGain(), i * p, missed, 0, p);
                v[i] += Vectors.dot(law.startGain(), (n + i) * p, missed, 0, p);
            }
            predictor.project(q, v);
        }
        for (int i = 0; i < n; i++) {
            q[i] -= present[i];
            v[i] -= present[n + i];
        }
        for (int j = 0; j <= waiting; j++) {
            storeBesidePath(t + j * period, comingAt + j * 2 * n);
        }
        storeBesidePath(t + law.delay(), motionAt);
        path.evaluate(t, path.channels() - m, force);
        System.arraycopy(force, 0, state, drivesAt, m);
        Arrays.fill(state, forcesAt, forcesAt + m, 0);
        Arrays.fill(state, addedAt, addedAt + (waiting + 1) * p, 0);
    }

    /** Corrects the estimate by the readings that are finite, and computes the outputs as the readings show them. */
    public void correct(double t, double[] readings, double[] y) {
        gains.moveTo(t);
        System.arraycopy(state, comingAt, present, 0, 2 * n);
        Vectors.split(present, q, v);
        compare(readings);
        for (int i = 0; i < p; i++) {
            innovation[i] = Double.isFinite(readings[i]) ? missed[i] - state[addedAt + i] : 0;
        }
        double[] all = state;
        double[] changes = corrections;
        gains.multiply(0, innovation, p, changes);
        int estimated = 2 * n + m;
        for (int i = 0, at = motionAt; i < estimated; i++, at++) {
            all[at] += changes[i];
        }
        for (int i = estimated, at = addedAt; i < changes.length; i++, at++) {
            all[at] = all[at + p] + changes[i];
        }
        // A force that the model lacks biases the estimate. The readings have no such bias, so they decide y.
        model.outputs(q, v, y);
        gains.multiply(p * changes.length, missed, p, outputCorrections);
        Vectors.addScaled(y, 1, outputCorrections, y);
    }

    /** Copies out the estimate for the time at which the next command arrives. */
    public void estimate(double[] position, double[] velocity, double[] unknownForce, double[] driveForce) {
        System.arraycopy(state, motionAt, position, 0, n);
        System.arraycopy(state, motionAt + n, velocity, 0, n);
        for (int i = 0; i < m; i++) {
            unknownForce[i] = state[forcesAt + i];
            driveForce[i] = state[drivesAt + i] + unknownForce[i];
        }
    }

    /** Predicts one period under a command. Returns false if the estimate is no longer finite. */
    public boolean predict(double[] command) {
        for (int i = 0; i < m; i++) {
            double behind = state[drivesAt + i] - command[i];
            force[i] = command[i] + meanRemaining[i] * behind + state[forcesAt + i];
            state[drivesAt + i] = command[i] + remaining[i] * behind;
        }
        System.arraycopy(state, motionAt, q, 0, n);
        System.arraycopy(state, motionAt + n, v, 0, n);
        for (int substep = 0; substep < law.substeps(); substep++) {
            predictor.advance(q, v, force, period / law.substeps());
        }
        predictor.project(q, v);
        System.arraycopy(state, comingAt + 2 * n, state, comingAt, waiting * 2 * n);
        int newest = comingAt + waiting * 2 * n;
        double[] all = state;
        for (int i = 0, size = n, at = motionAt; i < size; i++, at++) {
            double position = q[i];
            double speed = v[i];
            double gained = (speed - all[at + size]) * early / period;
            all[newest + i] = position - early * (speed - gained / 2);
            all[newest + size + i] = speed - gained;
            all[at] = position;
            all[at + size] = speed;
        }
        return Double.isFinite(Vectors.largest(all, motionAt, 2 * n + m));
    }

    /** Returns the array that holds the estimate for the time of the last readings, made before they were known. */
    public double[] present() {
        return present;
    }

    private void compare(double[] readings) {
        sensors.read(model, q, v, missed);
        for (int i = 0; i < p; i++) {
            missed[i] = Double.isFinite(readings[i]) ? readings[i] - missed[i] : 0;
        }
    }

    /** Stores the path's state at a time, plus the offset that q and v hold. */
    private void storeBesidePath(double t, int at) {
        path.evaluate(t, 0, present);
        for (int i = 0; i < n; i++) {
            state[at + i] = present[i] + q[i];
            state[at + n + i] = present[n + i] + v[i];
        }
    }
}
