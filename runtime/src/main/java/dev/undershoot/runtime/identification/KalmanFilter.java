package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * One pass of an extended Kalman filter along a stretch, a reading at a time, and the smoother's pass back, as in Durbin
 * and Koopman, Time Series Analysis by State Space Methods. It predicts from earlier readings only, so feedback in the
 * recording causes no bias, and it never strays far from them, however unstable the motion.
 */
final class KalmanFilter {
    private final Recordings data;
    private final Stretch stretch;
    private final NoiseLevels noise;
    private final RowPredictor predictor;
    private final RowTransition linear;
    private final int n;
    private final int size;
    private final int sensors;
    private final FilterGains gains;
    private final DMatrixRMaj product;
    private final double[] column;

    /** By row, for the way back: the state and its covariance before the row's readings, and what led there. */
    private final double[][] states;

    private final DMatrixRMaj[] covariances;
    private final DMatrixRMaj[] transitions;
    private final double[][][] mobilities;
    private final double[][][] gradients;
    private final double[] innovations;

    /**
     * Runs forward.
     *
     * @throws NoSolutionException if the state does not stay finite
     */
    KalmanFilter(Recordings data, Stretch stretch, Candidate candidate, NoiseLevels noise, double[] start) {
        this.data = data;
        this.stretch = stretch;
        this.noise = noise;
        predictor = candidate.predictor(data, start);
        linear = new RowTransition(predictor.model);
        size = start.length;
        n = size / 2;
        sensors = data.sensors.size();
        int rows = stretch.rows();
        gains = new FilterGains(
                stretch,
                data,
                start,
                new int[rows],
                new double[rows * sensors * size],
                new double[rows * sensors],
                new double[rows * sensors]);
        product = new DMatrixRMaj(size, size);
        column = new double[size];
        states = new double[rows][];
        covariances = new DMatrixRMaj[rows];
        transitions = new DMatrixRMaj[rows];
        mobilities = new double[rows][n][n];
        gradients = new double[rows][][];
        innovations = new double[rows * sensors];
        forward();
    }

    FilterGains gains() {
        return gains;
    }

    /** Computes each sensor's derivative by (q, v), in rows that are zero beforehand. */
    static void sensorGradients(RowPredictor at, double[][] rows) {
        SimpleMatrix outputs = null;
        for (int sensor = 0; sensor < rows.length; sensor++) {
            int output = at.sensors.outputIndex(sensor);
            if (output < 0) {
                rows[sensor][at.sensors.stateIndex(sensor)] = 1;
            } else {
                outputs = outputs == null ? LocalModel.outputJacobian(at.model, new State(at.q, at.v)) : outputs;
                System.arraycopy(
                        outputs.getDDRM().data, output * rows[sensor].length, rows[sensor], 0, rows[sensor].length);
            }
        }
    }

    private void forward() {
        DMatrixRMaj spread = CommonOps_DDRM.diag(noise.presentStartSpread());
        linear.keepTangent(predictor.q, predictor.v, spread);
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(spread, spread, null);
        boolean readsOutputs = !predictor.model.signature().states().containsAll(data.sensors);
        for (int row = 0; row < stretch.rows(); row++) {
            if (row > 0) {
                predict(row, covariance);
            }
            states[row] = Vectors.concat(predictor.q, predictor.v);
            covariances[row] = covariance.copy();
            gradients[row] = row > 0 && !readsOutputs ? gradients[0] : new double[sensors][size];
            sensorGradients(predictor, gradients[row]);
            for (int sensor = 0; sensor < sensors; sensor++) {
                if (!Double.isNaN(stretch.readings()[sensor][row])) {
                    correct(row, sensor, covariance);
                }
            }
            predictor.project();
            if (!Vectors.finite(predictor.q) || !Vectors.finite(predictor.v)) {
                throw lost(row);
            }
        }
    }

    private void predict(int row, DMatrixRMaj covariance) {
        double h = stretch.times()[row] - stretch.times()[row - 1];
        transitions[row] = new DMatrixRMaj(size, size);
        int steps = linear.compute(predictor.q, predictor.v, predictor.meanInputs(stretch, row), h, transitions[row]);
        if (steps == 0 || !predictor.manifold.factorAt(predictor.q)) {
            throw lost(row);
        }
        gains.steps()[row] = Math.max(steps, noise.fewestSteps(h));
        predictor.advance(stretch, row, gains.steps()[row]);
        linear.keepTangent(predictor.q, predictor.v, transitions[row]);
        CommonOps_DDRM.mult(transitions[row], covariance, product);
        CommonOps_DDRM.multTransB(product, transitions[row], covariance);
        for (int i = 0; i < n; i++) {
            predictor.manifold.mobility(i, mobilities[row][i]);
            addWhiteForce(covariance, mobilities[row][i], noise.forceIntensity(i), h);
        }
        int inputs = stretch.inputs().length;
        for (int input = 0; input < inputs; input++) {
            double doubt = stretch.inputDoubts()[input][row];
            if (doubt > 0) {
                for (int i = 0; i < n; i++) {
                    column[i] = linear.byInput[i * inputs + input];
                }
                double span = stretch.inputs()[input].spanAround(stretch.times()[row] - h / 2);
                addWhiteForce(covariance, column, doubt * doubt * span, h);
            }
        }
    }

    private void addWhiteForce(DMatrixRMaj covariance, double[] response, double intensity, double h) {
        double[] p = covariance.data;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double ofVelocity = intensity * h * response[i] * response[j];
                p[i * size + j] += ofVelocity * h * h / 3;
                p[i * size + n + j] += ofVelocity * h / 2;
                p[(n + i) * size + j] += ofVelocity * h / 2;
                p[(n + i) * size + n + j] += ofVelocity;
            }
        }
    }

    private void correct(int row, int sensor, DMatrixRMaj covariance) {
        int at = row * sensors + sensor;
        double[] gradient = gradients[row][sensor];
        double[] p = covariance.data;
        Vectors.multiply(p, gradient, column);
        double variance = Math.max(0, Vectors.dot(gradient, column)) + noise.sensorVariance(sensor);
        for (int i = 0; i < size; i++) {
            double gain = column[i] / variance;
            gains.gains()[at * size + i] = gain;
            for (int j = 0; j <= i; j++) {
                p[i * size + j] -= gain * column[j];
                p[j * size + i] = p[i * size + j];
            }
        }
        gains.weights()[at] = 1 / Math.sqrt(variance);
        gains.uptakes()[at] = 1 - noise.sensorVariance(sensor) / variance;
        innovations[at] = predictor.innovation(sensor, stretch.readings()[sensor][row]);
        predictor.shift(innovations[at], gains.gains(), at * size);
    }

    /** Runs back, once. Adds what the readings say of the noise, and returns each row's state given all readings. */
    double[][] smooth(NoiseLevels.Evidence evidence) {
        double[] pull = new double[size];
        DMatrixRMaj curvature = new DMatrixRMaj(size, size);
        for (int row = stretch.rows() - 1; row >= 0; row--) {
            for (int sensor = sensors - 1; sensor >= 0; sensor--) {
                takeBack(row, sensor, pull, curvature.data, evidence);
            }
            Vectors.multiply(covariances[row].data, pull, column);
            Vectors.addScaled(states[row], 1, column, states[row]);
            if (row > 0) {
                weighForces(row, pull, curvature.data, evidence);
                Arrays.fill(column, 0);
                for (int i = 0; i < size * size; i++) {
                    column[i % size] += transitions[row].data[i] * pull[i / size];
                }
                System.arraycopy(column, 0, pull, 0, size);
                CommonOps_DDRM.mult(curvature, transitions[row], product);
                CommonOps_DDRM.multTransA(transitions[row], product, curvature);
            }
        }
        return states;
    }

    private void takeBack(int row, int sensor, double[] pull, double[] curvature, NoiseLevels.Evidence evidence) {
        int at = row * sensors + sensor;
        double precision = gains.weights()[at] * gains.weights()[at];
        if (precision == 0) {
            return;
        }
        double[] gradient = gradients[row][sensor];
        double error = innovations[at] * precision - Vectors.dot(gains.gains(), at * size, pull, 0, size);
        for (int i = 0; i < size; i++) {
            column[i] = Vectors.dot(curvature, i * size, gains.gains(), at * size, size);
        }
        double variance = precision + Vectors.dot(column, 0, gains.gains(), at * size, size);
        evidence.found()[sensor] += error * error;
        evidence.expected()[sensor] += variance;
        Vectors.addScaled(pull, error, gradient, pull);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                curvature[i * size + j] += gradient[i] * (variance * gradient[j] - column[j]) - column[i] * gradient[j];
                curvature[j * size + i] = curvature[i * size + j];
            }
        }
    }

    private void weighForces(int row, double[] pull, double[] curvature, NoiseLevels.Evidence evidence) {
        double h = stretch.times()[row] - stretch.times()[row - 1];
        for (int force = 0; force < n; force++) {
            double[] response = mobilities[row][force];
            double onQ = h * Vectors.dot(response, 0, pull, 0, n);
            double onV = Vectors.dot(response, 0, pull, n, n);
            double expected = 0;
            for (int i = 0; i < n; i++) {
                expected += response[i]
                        * (Vectors.dot(curvature, i * size, response, 0, n) * h * h / 3
                                + Vectors.dot(curvature, i * size + n, response, 0, n) * h
                                + Vectors.dot(curvature, (n + i) * size + n, response, 0, n));
            }
            evidence.found()[sensors + force] += h * (onQ * onQ / 3 + onQ * onV + onV * onV);
            evidence.expected()[sensors + force] += h * expected;
        }
    }

    private NoSolutionException lost(int row) {
        return new NoSolutionException("The model cannot follow the log "
                + data.logs.get(stretch.log()).name() + " at t = " + Text.rounded(stretch.times()[row], 6)
                + " s. Check the columns' units and signs, and that the model's coordinates start near the log's");
    }
}
