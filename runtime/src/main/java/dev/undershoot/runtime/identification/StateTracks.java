package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Assembly;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The best guess so far of the state in every row of the logs, and of the noise. Each pass of the filter improves both. */
final class StateTracks {
    /** How many states stand for the whole motion where a model is checked. */
    private static final int SAMPLES = 40;

    final NoiseLevels noise;

    /** By stretch and row. */
    final List<double[][]> states = new ArrayList<>();

    private final Recordings data;
    private final double[] operatingPoint;
    private final List<double[]> starts = new ArrayList<>();

    StateTracks(Mechanism model, Recordings data, double doubt) {
        this.data = data;
        operatingPoint = new Assembly(model).operatingPoint().x();
        noise = new NoiseLevels(model, data, firstState(model, data.stretches.get(0), operatingPoint), doubt);
    }

    /** Filters and smooths every stretch, from where the last pass says that it starts, and then adapts the noise. */
    List<FilterGains> pass(Candidate candidate) {
        List<FilterGains> gains = new ArrayList<>();
        NoiseLevels.Evidence evidence = noise.noEvidence();
        for (int i = 0; i < data.stretches.size(); i++) {
            Stretch stretch = data.stretches.get(i);
            if (i == states.size()) {
                boolean resumes = i > 0 && data.stretches.get(i - 1).log() == stretch.log();
                double[] near = resumes ? states.get(i - 1)[states.get(i - 1).length - 1] : operatingPoint;
                starts.add(firstState(candidate.model(), stretch, near));
                states.add(new double[0][]);
            }
            KalmanFilter filter = new KalmanFilter(data, stretch, candidate, noise, starts.get(i));
            gains.add(filter.gains());
            states.set(i, filter.smooth(evidence));
            starts.set(i, towards(starts.get(i), states.get(i)[0]));
        }
        noise.adapt(evidence);
        return gains;
    }

    /** The smoother's tangents hold no further than the spread that they were given. */
    private double[] towards(double[] start, double[] smoothed) {
        double[] move = Vectors.difference(smoothed, start);
        double farthest = IntStream.range(0, move.length)
                .filter(i -> noise.startSpread[i] > 0)
                .mapToDouble(i -> Math.abs(move[i]) / noise.startSpread[i])
                .reduce(1, Math::max);
        Vectors.addScaled(start, 1 / farthest, move, move);
        return move;
    }

    /** Returns a few states from all over the logs. */
    List<double[]> samples() {
        List<double[]> all = states.stream().flatMap(Arrays::stream).toList();
        return IntStream.range(0, SAMPLES)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / SAMPLES)))
                .toList();
    }

    /** Returns the state next to a guess that keeps the constraints and gives each sensor's first reading. */
    private double[] firstState(Mechanism model, Stretch stretch, double[] near) {
        RowPredictor at = new RowPredictor(model, 0, data, near);
        int n = at.q.length;
        int loops = model.signature().constraints().size();
        double[] readings = Arrays.stream(stretch.readings())
                .mapToDouble(column -> Arrays.stream(column)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
        double[] x = Vectors.concat(at.q, new double[n]);
        // Noise keeps surplus sensors from agreeing, and then the nearest state serves.
        GaussNewton.solve(
                state -> {
                    Vectors.split(state, at.q, at.v);
                    double[][] rows = new double[readings.length + loops][2 * n];
                    double[] gaps = new double[rows.length];
                    double[] normals = new double[loops * n];
                    at.model.constraints(at.q, gaps, normals);
                    for (int i = 0; i < loops; i++) {
                        System.arraycopy(normals, i * n, rows[i], 0, n);
                    }
                    KalmanFilter.sensorGradients(at, Arrays.copyOfRange(rows, loops, rows.length));
                    for (int sensor = 0; sensor < readings.length; sensor++) {
                        if (Double.isNaN(readings[sensor])) {
                            Arrays.fill(rows[loops + sensor], 0);
                        } else {
                            gaps[loops + sensor] = -at.innovation(sensor, readings[sensor]);
                        }
                    }
                    return new Linearized(
                            gaps,
                            Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
                },
                x,
                IntStream.range(0, 2 * n).toArray());
        return x;
    }
}
