package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Says why a path cannot be followed past some state: which outputs, where and when. */
final class Diagnosis {
    /** S has degenerated once a direction has lost this much of its gain at the start. */
    private static final double LOST = 0.05;

    private final Chart chart;
    private final State rest;
    private final Signature signature;
    private final OutputPath path;
    private final InputSolver inputs;
    private final SimpleMatrix startGain;

    Diagnosis(Chart chart, OutputPath path, State rest) {
        this.chart = chart;
        this.rest = rest;
        this.path = path;
        signature = chart.model().signature();
        inputs = new InputSolver(chart);
        startGain = inputs.gainAt(rest.x());
    }

    /** Narrows down when the path is blocked, between the last point reached and the next. */
    InversionFailure blocked(ServoMotion motion, int reached) {
        int next = Math.min(reached + 1, motion.times.length - 1);
        double[] x = motion.states[next];
        double[] phi = chart.phi(x);
        double[] y = new double[chart.outputCount()];
        Arrays.setAll(y, i -> phi[chart.outputRow(i)]);
        double way = Vectors.distance(path.outputs(motion.times[next]), path.outputs(motion.times[reached]));
        double share = way > 0 ? Math.min(1, Vectors.distance(y, path.outputs(motion.times[reached])) / way) : 0;
        double t = motion.times[reached] + share * (motion.times[next] - motion.times[reached]);
        return blocked(t, x, upTo(motion, reached));
    }

    /** A spring can stretch to meet an output that no pose at rest gives, and then no speed is slow enough. */
    void requireEquilibria(double[] times) {
        NormalForm normalForm = new NormalForm(chart.model());
        List<double[]> poses = new ArrayList<>(List.of(rest.x()));
        for (int k = 1; k < times.length; k++) {
            double t = times[k];
            try {
                poses.add(normalForm
                        .equilibrium(path.outputs(t), State.of(poses.get(k - 1)))
                        .x());
            } catch (NoSolutionException none) {
                int fastest = Vectors.indexOfLargest(Vectors.difference(path.outputs(t), path.outputs(times[k - 1])));
                throw new InversionFailure(
                        InversionFailure.noEquilibrium(signature, path, t),
                        InversionFailure.trajectory(chart.model(), path, times, poses),
                        t,
                        signature.outputs().get(fastest),
                        0);
            }
        }
    }

    /** Explains a motion that was solved only at a share of its speed, which may be 0. */
    InversionFailure tooFast(ServoMotion motion, double speed) {
        // Without a solution in slow motion, the point at which Newton's method strayed says nothing.
        boolean placed = speed > 0 && motion.trouble() >= 0;
        int point = placed ? motion.trouble() : farthest(motion);
        String cause = placed
                ? "near t = " + Text.brief(motion.times[point])
                        + " s it runs into a pose where Γ or Φ′ is singular, beyond "
                        + Text.assignments(signature.coordinates(), motion.states[point])
                : "the internal coordinates " + signature.internalCoordinates() + " find no bounded path";
        return new InversionFailure(
                "The inversion does not converge: " + cause + ". "
                        + (speed > 0
                                ? "It does at " + (int) (100 * speed) + " % of the speed, so slow the move down"
                                : "Slow motion does not help. Try a smaller move, or name other internal_coordinates"),
                upTo(motion, motion.times.length - 1),
                motion.times[point],
                mostMoved(motion.states[point]),
                speed);
    }

    /** Explains a motion that was found roughly at its full speed, but not to the tolerance. */
    InversionFailure tooSensitive(ServoMotion motion, String furtherAdvice) {
        return near(
                motion,
                motion.times[farthest(motion)],
                "The inversion does not converge: the internal coordinates " + signature.internalCoordinates()
                        + " have a rough path, but it is too sensitive to meet the tolerance."
                        + " Try a smaller move" + furtherAdvice);
    }

    /** Explains a failure of the whole motion that is worst at a time. */
    InversionFailure near(ServoMotion motion, double t, String message) {
        int point = Math.max(0, Intervals.floor(motion.times, t));
        return new InversionFailure(
                message, upTo(motion, motion.times.length - 1), t, mostMoved(motion.states[point]), 1);
    }

    /** Explains a point of a solved motion at or next to which Γ is singular. */
    InversionFailure singular(ServoMotion motion, int point) {
        return singular(motion.times[point], motion.states[point], upTo(motion, point), 1);
    }

    private Trajectory upTo(ServoMotion motion, int point) {
        return InversionFailure.trajectory(
                chart.model(), path, motion.times, Arrays.asList(motion.states).subList(0, point + 1));
    }

    private int farthest(ServoMotion motion) {
        return Vectors.indexOfLargest(Arrays.stream(motion.eta)
                .mapToDouble(eta -> Vectors.distance(eta, motion.eta[0]))
                .toArray());
    }

    /** Returns the coordinate that has moved most, among the internal ones if there are any. */
    private String mostMoved(double[] x) {
        List<String> names = signature.coordinates();
        double[] moves = new double[names.size()];
        boolean any = names.stream().noneMatch(signature.internalCoordinates()::contains);
        Arrays.setAll(
                moves,
                i -> any || signature.internalCoordinates().contains(names.get(i))
                        ? Math.abs(x[i] - rest.q()[i]) + Double.MIN_VALUE
                        : 0);
        return names.get(Vectors.indexOfLargest(moves));
    }

    /** Explains why Φ could not be inverted beyond the state x. */
    private InversionFailure blocked(double t, double[] x, Trajectory reached) {
        SimpleMatrix relative = relativeGain(x);
        double[] values = relative.svd(true).getSingularValues();
        if (values[relative.getNumRows() - 1] < LOST
                || signature.internalCoordinates().isEmpty()) {
            return singular(t, x, reached, 0);
        }
        return new InversionFailure(
                path.goal(t) + " cannot be followed past t = " + Text.brief(t) + " s"
                        + where(x) + ": the mechanism meets a singular pose, or " + signature.internalCoordinates()
                        + " stop being valid internal coordinates. Change the path, or choose other internal_coordinates",
                reached,
                t,
                mostMoved(x),
                0);
    }

    private InversionFailure singular(double t, double[] x, Trajectory reached, double speed) {
        SimpleSVD<SimpleMatrix> svd = relativeGain(x).svd(true);
        double[] lost = Matrices.flat(svd.getU().getColumn(signature.outputs().size() - 1));
        List<String> outputs = IntStream.range(0, lost.length)
                .filter(i -> Math.abs(lost[i]) > 0.1 * Vectors.largest(lost))
                .mapToObj(signature.outputs()::get)
                .toList();
        return new InversionFailure(
                path.goal(t) + " is out of reach past t = " + Text.brief(t) + " s" + where(x)
                        + ": Γ becomes singular, and the inputs can no longer steer " + Text.listed(outputs)
                        + (outputs.size() > 1 ? " independently" : "") + ". Keep the path away from that pose",
                reached,
                t,
                signature.outputs().get(Vectors.indexOfLargest(lost)),
                speed);
    }

    /** S against S at the start, with the outputs scaled alike. */
    private SimpleMatrix relativeGain(double[] x) {
        SimpleMatrix gain = inputs.gainAt(x);
        if (gain.hasUncountable()) {
            return SimpleMatrix.identity(gain.getNumRows());
        }
        double[] lengths = IntStream.range(0, gain.getNumRows())
                .mapToDouble(i -> 1 / startGain.getRow(i).normF())
                .toArray();
        return SimpleMatrix.diag(lengths)
                .mult(gain)
                .mult(Matrices.pseudoInverse(Matrices.unitRows(startGain), 1e-14, 0));
    }

    private String where(double[] x) {
        return ", at " + Text.assignments(signature.coordinates(), x);
    }
}
