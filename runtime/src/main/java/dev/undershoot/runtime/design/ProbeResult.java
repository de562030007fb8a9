package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How one probe plant fared. Errors are measured against the inverse's outputs. */
public final class ProbeResult {
    /** The share of the run, at its end, over which the last error and the inputs' ripple are taken. */
    private static final double TAIL = 1.0 / 8;

    final double[] peakErrors;
    final double[] peakInputs;

    /** For each input, the size of the part of its feedback that is noise or hunting. */
    final double[] ripples;

    final double meanError;
    final double lastError;
    private final double peakError;
    private final String plant;
    private final Run run;
    private final boolean held;

    ProbeResult(DesignProblem problem, String plant, Run run) {
        this.plant = plant;
        this.run = run;
        double[] times = run.trajectory().times();
        double[][] outputs = run.trajectory().values(Quantity.OUTPUT);
        peakErrors = new double[outputs.length];
        double[] errors = new double[times.length];
        for (int row = 0; row < times.length; row++) {
            double[] gaps = problem.plannedOutputs(times[row]);
            for (int i = 0; i < gaps.length; i++) {
                gaps[i] -= outputs[i][row];
                peakErrors[i] = Math.max(peakErrors[i], Math.abs(gaps[i]));
            }
            errors[row] = Vectors.norm(gaps);
        }
        int tail = (int) Math.ceil(TAIL * times.length);
        peakError = Vectors.largest(errors);
        meanError = Arrays.stream(errors).average().orElse(0);
        lastError = Vectors.largest(errors, times.length - tail / 4, tail / 4);
        peakInputs = run.peakInput();
        ripples = times.length < 3
                ? new double[peakInputs.length]
                : Arrays.stream(run.trajectory().values(Quantity.FEEDBACK))
                        .mapToDouble(u -> ripple(u, tail))
                        .toArray();
        // Off by half the move, and by more than it started with, a plant is on another path.
        held = run.ok() && lastError < Math.max(problem.move() / 2, errors[0]);
    }

    /** Returns whether the plant followed the path to its end. */
    public boolean held() {
        return held;
    }

    /** Returns the largest ‖y − y*‖, or infinity if the plant was lost. */
    public double peakError() {
        return held ? peakError : Double.POSITIVE_INFINITY;
    }

    /** Returns the plant's name, for a message. */
    public String plant() {
        return plant;
    }

    /** Returns the samples. */
    public Trajectory trajectory() {
        return run.trajectory();
    }

    /** Second differences leave the noise and drop the motion. Slow hunting shows only where the move is over. */
    private static double ripple(double[] u, int tail) {
        double noise = IntStream.range(2, u.length)
                .mapToDouble(i -> Math.pow(u[i] - 2 * u[i - 1] + u[i - 2], 2) / 6)
                .average()
                .orElse(0);
        double mean = Arrays.stream(u, u.length - tail, u.length).average().orElse(0);
        double hunting = Arrays.stream(u, u.length - tail, u.length)
                .map(value -> Math.pow(value - mean, 2))
                .average()
                .orElse(0);
        return Math.sqrt(Math.max(noise, hunting));
    }
}
