package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.analysis.SteadyState;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.linear.TangentFrame;
import dev.undershoot.runtime.reference.OutputPath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The cost ∫ ‖y − y_ref‖² + w²(‖u̇‖² + κ²‖v‖²) dt, in units that make each term about 1 for the move, so that the weight
 * w means the same for every mechanism. The velocities' term brings spare joints to rest.
 */
final class TrackingCost {
    /** Most of a move's content is near this many radians over its time. */
    private static final double RADIANS = 6;

    /** κ while the reference moves: spare joints mainly move as little as they can. */
    private static final double MOVING = 3;

    /** κ while it rests: they stop within a few hundredths of the move's time. */
    private static final double RESTING = 300;

    /** The factor on κ for a mechanism that is meant to keep moving, at a velocity that the path may change. */
    private static final double CRUISING = 1e-3;

    /** An input that only moves spare joints is priced as if they were this share as important as the outputs. */
    private static final double SPARE = 0.1;

    /** The time of the path's quickest move. */
    final double moveTime;

    /** The largest distance of the path from its start, or 1 if it stays there. */
    final double extent;

    /** For each input, the swing that moves the mechanism about as far and as fast as the path goes. */
    final double[] inputUnits;

    /** How far the coordinates move, as one size for all. */
    final double travel;

    private final OutputPath path;
    private final double[] steadyVelocity;
    private final double braking;

    /** Takes the units from the model at rest on the path's start. */
    TrackingCost(Mechanism model, OutputPath path, PathPace pace, SteadyState rest) {
        this.path = path;
        steadyVelocity = rest.state().v();
        extent = path.extent();
        moveTime = pace.shortest;
        Mechanism own = model.withFrictionSpeed(Double.POSITIVE_INFINITY);
        LocalModel local = LocalModel.at(own, rest.state(), rest.input(), TangentFrame.at(own, rest.state(), rate()));
        SimpleMatrix slopes = LocalModel.outputJacobian(own, rest.state());
        int n = steadyVelocity.length;
        double byVelocity = slopes.cols(n, 2 * n).elementMaxAbs();
        double lever = Math.max(slopes.cols(0, n).elementMaxAbs(), rate() * byVelocity);
        braking = byVelocity > 0 || Vectors.largest(steadyVelocity) > 0 ? CRUISING : 1;
        travel = lever > 0 ? extent / lever : extent;
        inputUnits = inputUnits(local);
    }

    /** Returns the pace of the move in 1/s. */
    double rate() {
        return RADIANS / moveTime;
    }

    /** Returns y_ref at the Radau points of an interval, one whole vector after the other. */
    double[] targets(Iterate iterate, int k) {
        return IntStream.range(0, Radau3.POINTS)
                .mapToObj(
                        point -> path.outputs(Math.nextDown(iterate.times[k] + Radau3.share(point) * iterate.width(k))))
                .reduce(Vectors::concat)
                .orElseThrow();
    }

    /** Returns an interval's residuals, whose squares add up to its cost, from the rows of its outputs and last state. */
    double[][] residuals(Iterate iterate, int k, double[][] y, double[][] end, double[] targets, double weight) {
        int n = steadyVelocity.length;
        int m = inputUnits.length;
        int outputs = targets.length / Radau3.POINTS;
        double h = iterate.width(k);
        double span = Math.sqrt(h / moveTime);
        double[][] rows = new double[targets.length + m + n][];
        for (int i = 0; i < targets.length; i++) {
            rows[i] = scaled(y[i], targets[i], span * Math.sqrt(Radau3.weight(i / outputs)) / extent);
        }
        for (int j = 0; j < m; j++) {
            double[] change = new double[end[0].length];
            change[j] = 1;
            rows[targets.length + j] = scaled(
                    change,
                    iterate.inputs[k][j] - iterate.inputs[k + 1][j],
                    weight * span / (h * rate() * inputUnits[j]));
        }
        boolean resting = Arrays.equals(targets, 0, outputs, targets, targets.length - outputs, targets.length);
        double damping = weight * span * braking * (resting ? RESTING : MOVING) / (rate() * travel);
        for (int i = 0; i < n; i++) {
            rows[targets.length + m + i] = scaled(end[n + i], steadyVelocity[i], damping);
        }
        return rows;
    }

    /** Returns factor·(row − offset), for an affine row whose constant is last. */
    static double[] scaled(double[] row, double offset, double factor) {
        double[] scaled = new double[row.length];
        for (int i = 0; i < row.length; i++) {
            scaled[i] = factor * (i == row.length - 1 ? row[i] - offset : row[i]);
        }
        return scaled;
    }

    /** Inverts the size of the response (s − A)⁻¹B, at an s off both axes, where no mode is likely to be. */
    private double[] inputUnits(LocalModel local) {
        int size = local.a().getNumRows();
        SimpleMatrix response = local.response(0.6 * rate(), 0.8 * rate());
        double[] units = new double[local.b().getNumCols()];
        for (int j = 0; j < units.length; j++) {
            SimpleMatrix parts =
                    Matrices.of(2, size, Matrices.flat(response.getColumn(j))).transpose();
            double gain = Math.max(local.c().mult(parts).normF() / extent, SPARE * parts.normF() / travel);
            units[j] = gain > 0 ? 1 / gain : 1;
        }
        return units;
    }
}
