package dev.undershoot.report.scene;

import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.List;

/** Evenly spaced rows of a run, its first and last among them. */
final class RunFrames {
    final Pen pen;
    final double[] times;
    final List<double[]> configurations;
    private final Trajectory trajectory;
    private final int[] rows;

    RunFrames(Pen pen, Trajectory trajectory, int stride) {
        this.pen = pen;
        this.trajectory = trajectory;
        double[] all = trajectory.times();
        rows = new int[(all.length - 1 + stride - 1) / stride + 1];
        times = new double[rows.length];
        for (int frame = 0; frame < rows.length; frame++) {
            rows[frame] = Math.min(frame * stride, all.length - 1);
            times[frame] = all[rows[frame]];
        }
        configurations = frames(Quantity.Q);
    }

    boolean has(Quantity quantity) {
        return !trajectory.names(quantity).isEmpty();
    }

    /** Returns a quantity in each frame. */
    List<double[]> frames(Quantity quantity) {
        double[][] columns = trajectory.values(quantity);
        List<double[]> frames = new ArrayList<>();
        for (int row : rows) {
            double[] frame = new double[columns.length];
            for (int i = 0; i < frame.length; i++) {
                frame[i] = columns[i][row];
            }
            frames.add(frame);
        }
        return frames;
    }
}
