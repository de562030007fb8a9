package dev.undershoot.runtime.design;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.stages.FeedbackData;
import dev.undershoot.runtime.stages.GainTable;
import dev.undershoot.runtime.stages.IntegralData;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Which steady errors the inputs can remove, and integral gains for a law that has none of its own. */
public final class IntegralAction {
    /** A steady error is one at this share of the pace. At exactly 0, a wheel's angle would make the loop singular. */
    private static final double STEADY = 1e-4;

    /** Behind a zero at the origin, a signal a hundred times slower comes through a hundred times weaker. */
    private static final double FADING = 0.1;

    private IntegralAction() {}

    /**
     * Returns integral action that removes a steady error at about a given rate: K is that rate over the closed loop's
     * steady gain.
     *
     * @param rate in 1/s, or 0 for none
     */
    public static IntegralData around(DesignProblem problem, FeedbackData feedback, double rate) {
        SimpleMatrix mix = rate > 0 ? problem.integralMix() : new SimpleMatrix(0, problem.outputCount);
        if (mix.getNumRows() == 0) {
            return IntegralData.NONE;
        }
        SmallErrorGains gains = new SmallErrorGains(problem, feedback);
        List<double[]> rows = new ArrayList<>();
        for (Station station : problem.linear.stations) {
            SimpleMatrix entry = gains.onSteady(station);
            // In units of energy, so that the least force is used where there is a choice.
            SimpleMatrix pushes =
                    SimpleMatrix.diag(problem.inputUnits).solve(entry).transpose();
            SimpleMatrix units = reciprocalLengths(pushes);
            SimpleMatrix steady = mix.mult(response(station, gains.onState(station), rate / 10))
                    .mult(entry)
                    .mult(units);
            SimpleMatrix even = reciprocalLengths(steady);
            rows.add(Matrices.flat(units.mult(Matrices.pseudoInverse(even.mult(steady), 1e-8, 0))
                    .mult(even)
                    .scale(rate)));
        }
        return data(problem, mix, rows, rate);
    }

    static IntegralData data(DesignProblem problem, SimpleMatrix mix, List<double[]> rows, double rate) {
        if (mix.getNumRows() == 0) {
            return IntegralData.NONE;
        }
        // An error of a hundredth of the move, over the integral's own time.
        double[] scales = IntStream.range(0, mix.getNumRows())
                .mapToDouble(i -> mix.getRow(i).normF() * 0.01 * problem.move() / rate)
                .toArray();
        return new IntegralData(scales.length, Matrices.flat(mix), GainTable.of(problem.linear.times, rows), scales);
    }

    /** Returns E. Which outputs can be held is the same under any stable feedback, so a plain regulator finds them. */
    static SimpleMatrix reachable(DesignProblem problem) {
        LqrGains plain = new LqrGains(
                problem,
                new LqrSettings(
                        problem.firstBandwidth(),
                        Vectors.filled(problem.outputCount, 1),
                        Vectors.filled(problem.inputCount, 1),
                        new SharedFigures(0, 0, 0)));
        Station end = problem.linear.last();
        SimpleMatrix gain = plain.lastGain().cols(0, end.size());
        SimpleMatrix even = SimpleMatrix.diag(Arrays.stream(plain.outputUnits(problem.firstBandwidth()))
                .map(unit -> unit > 0 ? 1 / unit : 0)
                .toArray());
        SimpleMatrix units = SimpleMatrix.diag(problem.inputUnits);
        SimpleSVD<SimpleMatrix> steady = even.mult(response(end, gain, STEADY * problem.pace()))
                .mult(units)
                .svd(false);
        double[] slow = even.mult(response(end, gain, 100 * STEADY * problem.pace()))
                .mult(units)
                .svd(true)
                .getSingularValues();
        double[] sizes = steady.getSingularValues();
        int outputs = even.getNumRows();
        int[] held = IntStream.range(0, Math.min(outputs, units.getNumRows()))
                .filter(i -> sizes[i] > FADING * slow[i] && sizes[i] > 1e-8 * sizes[0])
                .toArray();
        return held.length == outputs
                ? SimpleMatrix.identity(outputs)
                : Matrices.times(Matrices.select(steady.getU().transpose(), held, Matrices.range(0, outputs)), even);
    }

    private static SimpleMatrix reciprocalLengths(SimpleMatrix rows) {
        return SimpleMatrix.diag(IntStream.range(0, rows.getNumRows())
                .mapToDouble(i -> 1 / (rows.getRow(i).normF() + Double.MIN_NORMAL))
                .toArray());
    }

    /** Returns the outputs under a force exp(s t) at the inputs, with the loop u = −K z closed. */
    private static SimpleMatrix response(Station station, SimpleMatrix gain, double s) {
        LocalModel local = station.local();
        SimpleMatrix moved = new SimpleMatrix(station.size(), local.b().getNumCols());
        SimpleMatrix system = SimpleMatrix.identity(station.size())
                .scale(s)
                .minus(local.a())
                .plus(local.b().mult(gain));
        if (!CommonOps_DDRM.solve(system.getDDRM(), local.b().getDDRM(), moved.getDDRM()) || moved.hasUncountable()) {
            throw new NoSolutionException(
                    "The loop has no steady gain at t = " + Text.brief(station.t())
                            + " s, so it cannot have integral action",
                    "Use integral: false");
        }
        return local.c().mult(moved);
    }
}
