package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How one probe plant fared. Errors are measured against the inverse's outputs. */
public final class ProbeResult {
    /** The share of the run, at its end, over which the last error is taken. */
    private static final double TAIL = 0.03;

    final double[] peakErrors;
    final double[] peakInputs;

    /** For each input, the standard deviation of the noise in its feedback. */
    final double[] noise;

    /** For each input, the magnitude that it passes for a twentieth of the run. */
    final double[] sustainedInputs;

    /** For each input, its standard deviation over the last fifth of the run. */
    final double[] hunting;

    final double meanError;
    final double lastError;
    private final double peakError;
    private final String plant;
    private final double[] times;
    private final double[][] levelErrors;
    private final boolean held;

    ProbeResult(DesignProblem problem, String plant, Run run) {
        this.plant = plant;
        levelErrors = run.trajectory().values(Quantity.LEVEL_ERROR);
        times = run.trajectory().times();
        double[][] outputs = run.trajectory().values(Quantity.OUTPUT);
        peakErrors = new double[outputs.length];
        double[] errors = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            double[] gaps = problem.plan.outputs(times[row]);
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] -= outputs[i][row];
                peakErrors[i] = Math.max(peakErrors[i], Math.abs(gaps[i]));
            }
            errors[row] = Vectors.norm(gaps);
        }
        int tail = (int) Math.ceil(TAIL * times.length);
        peakError = Vectors.largest(errors);
        meanError = Arrays.stream(errors).average().orElse(0);
        lastError = Vectors.largest(errors, times.length - tail, tail);
        peakInputs = run.peakInput();
        hunting = Arrays.stream(run.trajectory().values(Quantity.INPUT))
                .mapToDouble(u -> deviation(Arrays.copyOfRange(u, u.length * 4 / 5, u.length)))
                .toArray();
        sustainedInputs = Arrays.stream(run.trajectory().values(Quantity.INPUT))
                .mapToDouble(ProbeResult::sustained)
                .toArray();
        noise = Arrays.stream(run.trajectory().values(Quantity.FEEDBACK))
                .mapToDouble(ProbeResult::noise)
                .toArray();
        // Off by half the move, and by more than it started with, a plant is on another path.
        held = run.ok() && lastError < Math.max(problem.move() / 2, errors[0]);
    }

    /** Returns whether the plant followed the path to its end. */
    public boolean held() {
        return held;
    }

    /** Returns the largest ‖y − y*‖, or infinity if the plant was lost. */
    double peakError() {
        return held ? peakError : Double.POSITIVE_INFINITY;
    }

    /** Returns the plant's name, for a message. */
    String plant() {
        return plant;
    }

    /** Returns the times of the samples. */
    public double[] times() {
        return times;
    }

    /** Returns the samples of one error level of a funnel law. */
    public double[] levelErrors(int level) {
        return levelErrors[level];
    }

    private static double sustained(double[] u) {
        double[] sizes = Arrays.stream(u).map(Math::abs).toArray();
        Arrays.sort(sizes);
        return u.length == 0 ? 0 : sizes[u.length - 1 - u.length / 20];
    }

    private static double deviation(double[] u) {
        double mean = Arrays.stream(u).average().orElse(0);
        return Math.sqrt(Arrays.stream(u)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    /** Second differences leave the noise and drop the motion. */
    private static double noise(double[] u) {
        return Math.sqrt(IntStream.range(2, u.length)
                .mapToDouble(i -> Math.pow(u[i] - 2 * u[i - 1] + u[i - 2], 2) / 6)
                .average()
                .orElse(0));
    }
}
