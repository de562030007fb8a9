package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * How far the filter trusts the sensors and the model: a variance for each sensor, and for each coordinate the intensity
 * of a white force that the model lacks. They start with the model in full doubt, and then follow the likelihood.
 */
final class NoiseLevels {
    /** No sensor is trusted beyond this share of its signal, which keeps the covariance clear of rounding. */
    private static final double FINEST_READING = 1e-6;

    /** The first intensity, as a share of what would explain the whole motion, and the least, as a share of that. */
    private static final double FIRST_DOUBT = 0.03;

    private static final double LEAST_DOUBT = 1e-12;

    /** Trust grows by this factor a round at most, so that the parameters keep up with it, and falls faster. */
    private static final double FASTEST_FALL = 0.1;

    private static final double FASTEST_RISE = 100;

    /** In radians or metres. A coordinate without a sensor is doubted no further, or the filter's tangents mislead it. */
    private static final double UNSEEN_REACH = 0.5;

    /** As a share of that reach: still far wider than what the readings leave open. */
    private static final double NARROWEST = 0.03;

    /** As a share of its mobility when free: a coordinate that the constraints hold in this pose may move in others. */
    private static final double LEAST_MOBILITY = 0.01;

    private static final double STEPS_PER_RADIAN = 20;

    /** The sensors' variances, and then the forces' intensities. */
    private final double[] levels;

    private final double[] floors;
    private final double[] ceilings;
    private final int sensors;

    /** How far each entry of (q, v) may be from its guess at the start of a stretch. */
    final double[] startSpread;

    /** The time in which the motion typically turns by a radian of its phase. */
    final double timeScale;

    /** The smoother's sums, whose ratio is 1 at the likelihood's peak: each noise as found, and as expected. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Evidence(double[] found, double[] expected) {}

    /** Judges the motion's size by the readings, and by the mobility in a state of the log. */
    NoiseLevels(Mechanism model, Recordings data, double[] x, double doubt) {
        sensors = data.sensors.size();
        int n = x.length / 2;
        levels = new double[sensors + n];
        floors = new double[levels.length];
        ceilings = new double[levels.length];
        Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
        RowPredictor at = new RowPredictor(model, 0, data, x);
        double[][] mobility = new double[n][n];
        at.manifold.factorAt(at.q);
        for (int i = 0; i < n; i++) {
            at.manifold.mobility(i, mobility[i]);
        }
        double[][] gradients = new double[sensors][2 * n];
        KalmanFilter.sensorGradients(at, gradients);
        // Speeds and accelerations are compared as energies, which no choice of units changes.
        double speed = 0;
        double acceleration = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            double[] mean = survey(data, sensor);
            double ofPosition = quadratic(mobility, gradients[sensor], 0);
            double ofVelocity = quadratic(mobility, gradients[sensor], n);
            int order = ofVelocity > 0 ? 0 : 1;
            double reach = order == 0 ? ofVelocity : ofPosition;
            if (reach > 0) {
                speed = Math.max(speed, mean[order] / reach);
                acceleration = Math.max(acceleration, mean[order + 1] / reach);
            }
        }
        if (!(speed > 0 && acceleration > 0)) {
            throw new NoSolutionException("Nothing accelerates in the readings of " + String.join(", ", data.sensors)
                    + ". Record the machine while it moves");
        }
        timeScale = Math.sqrt(speed / acceleration);
        startSpread = new double[2 * n];
        double[] mass = new double[n * n];
        at.model.massMatrix(at.q, mass);
        for (int i = 0; i < n; i++) {
            double own = Math.max(mobility[i][i], LEAST_MOBILITY / mass[i * n + i]);
            double share = data.sensors.contains(model.signature().coordinates().get(i))
                    ? 1
                    : Math.min(1, UNSEEN_REACH / (2 * Math.sqrt(speed * own) * timeScale));
            double whole = share * share * acceleration * timeScale / own / n;
            levels[sensors + i] = doubt * FIRST_DOUBT * whole;
            floors[sensors + i] = LEAST_DOUBT * levels[sensors + i];
            ceilings[sensors + i] = share < 1 ? whole : Double.POSITIVE_INFINITY;
            startSpread[n + i] = 2 * share * Math.sqrt(speed * own);
            startSpread[i] = startSpread[n + i] * timeScale;
        }
    }

    /** Returns the spread for the next pass. Once the model fits, an unseen start needs less, and then misleads less. */
    double[] presentStartSpread() {
        int n = levels.length - sensors;
        double[] spread = startSpread.clone();
        for (int i = 0; i < spread.length; i++) {
            int force = sensors + i % n;
            if (Double.isFinite(ceilings[force])) {
                spread[i] *=
                        Math.max(NARROWEST, Math.min(1, Math.pow(levels[force] / ceilings[force] / FIRST_DOUBT, 0.25)));
            }
        }
        return spread;
    }

    double sensorVariance(int sensor) {
        return levels[sensor];
    }

    double forceIntensity(int coordinate) {
        return levels[sensors + coordinate];
    }

    /** Returns how many steps resolve the logged motion itself over a time, whatever the model's own modes. */
    int fewestSteps(double time) {
        return (int) (STEPS_PER_RADIAN * time / timeScale) + 1;
    }

    Evidence noEvidence() {
        return new Evidence(new double[levels.length], new double[levels.length]);
    }

    /** Takes MacKay's fixed-point step, which unlike expectation–maximisation is quick also towards zero. */
    void adapt(Evidence evidence) {
        for (int i = 0; i < levels.length; i++) {
            double ratio = evidence.found[i] / evidence.expected[i];
            if (ratio >= 0) {
                double level = levels[i] * Math.max(FASTEST_FALL, Math.min(FASTEST_RISE, ratio));
                levels[i] = Math.max(floors[i], Math.min(ceilings[i], level));
            }
        }
    }

    /** Sets a sensor's first variance and its floor. Returns the mean squares of its signal and of two derivatives. */
    private double[] survey(Recordings data, int sensor) {
        double[] mean = new double[3];
        double noise = 0;
        double resolution = 0;
        double size = 0;
        for (Stretch stretch : data.stretches) {
            Channel channel = new Channel(stretch.times(), stretch.readings()[sensor]);
            Channel.Pace pace = channel.pace();
            double share = (double) stretch.rows() / data.rows();
            mean[0] += share * Math.pow(channel.spread(), 2);
            mean[1] += share * Math.pow(pace.speed(), 2);
            mean[2] += share * Math.pow(pace.acceleration(), 2);
            noise += share * Math.pow(channel.noise(), 2);
            resolution = Math.max(resolution, channel.resolution());
            size = Math.max(size, channel.spread());
        }
        double known = data.hardware.sensors().stream()
                .filter(listed -> listed.name().equals(data.sensors.get(sensor)))
                .mapToDouble(Sensor::resolution)
                .findFirst()
                .orElse(0);
        // A slow signal's rounding errors repeat from row to row, and would pass for motion.
        double counted = Math.pow(Math.max(known, resolution), 2) / 12;
        floors[sensor] = Math.max(counted, Math.pow(FINEST_READING * (size > 0 ? size : 1), 2));
        levels[sensor] = Math.max(floors[sensor], noise);
        return mean;
    }

    private static double quadratic(double[][] matrix, double[] x, int from) {
        double sum = 0;
        for (int i = 0; i < matrix.length; i++) {
            sum += x[from + i] * Vectors.dot(matrix[i], 0, x, from, matrix.length);
        }
        return sum;
    }
}
