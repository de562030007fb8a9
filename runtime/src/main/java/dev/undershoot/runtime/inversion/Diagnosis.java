package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.text.Text;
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
    NoSolutionException blocked(ServoMotion motion, int reached) {
        int next = Math.min(reached + 1, motion.times.length - 1);
        double[] x = motion.states[next];
        double[] phi = chart.phi(x);
        double[] y = new double[chart.outputCount()];
        Arrays.setAll(y, i -> phi[chart.outputRow(i)]);
        double way = Vectors.distance(path.outputs(motion.times[next]), path.outputs(motion.times[reached]));
        double share = way > 0 ? Math.min(1, Vectors.distance(y, path.outputs(motion.times[reached])) / way) : 0;
        return blocked(motion.times[reached] + share * (motion.times[next] - motion.times[reached]), x);
    }

    /** A spring can stretch to meet an output that no pose at rest gives, and then no speed is slow enough. */
    void requireEquilibria(double[] times) {
        NormalForm normalForm = new NormalForm(chart.model());
        State last = rest;
        for (double t : times) {
            try {
                last = normalForm.equilibrium(path.outputs(t), last);
            } catch (NoSolutionException none) {
                throw new NoSolutionException(path.goal(t) + " is out of reach: from about t = " + Text.brief(t)
                        + " s, no equilibrium holds " + Text.assignments(signature.outputs(), path.outputs(t))
                        + ". Keep the path inside the workspace");
            }
        }
    }

    NoSolutionException tooFast(ServoMotion motion, double speed) {
        String cause = motion.trouble() < 0
                ? "the internal coordinates " + signature.internalCoordinates() + " find no bounded path"
                : "near t = " + Text.brief(motion.times[motion.trouble()])
                        + " s it runs into a pose where Γ or Φ′ is singular"
                        + (speed > 0
                                ? ", beyond "
                                        + Text.assignments(signature.coordinates(), motion.states[motion.trouble()])
                                : "");
        return new NoSolutionException("The inversion does not converge: " + cause + ". "
                + (speed > 0
                        ? "It does at " + (int) (100 * speed) + " % of the speed, so slow the move down"
                        : "Try a smaller move, or name other internal_coordinates"));
    }

    /** Explains why Φ could not be inverted beyond the state x. */
    private NoSolutionException blocked(double t, double[] x) {
        SimpleMatrix relative = relativeGain(x);
        double[] values = relative.svd(true).getSingularValues();
        if (values[relative.getNumRows() - 1] < LOST
                || signature.internalCoordinates().isEmpty()) {
            return singular(t, x);
        }
        return new NoSolutionException(path.goal(t) + " cannot be followed past t = " + Text.brief(t) + " s"
                + where(x) + ": the mechanism meets a singular pose, or " + signature.internalCoordinates()
                + " stop being valid internal coordinates. Change the path, or choose other internal_coordinates");
    }

    /** Explains a state at or next to which Γ is singular. */
    NoSolutionException singular(double t, double[] x) {
        SimpleSVD<SimpleMatrix> svd = relativeGain(x).svd(true);
        double[] lost = Matrices.flat(svd.getU().getColumn(signature.outputs().size() - 1));
        List<String> outputs = IntStream.range(0, lost.length)
                .filter(i -> Math.abs(lost[i]) > 0.1 * Vectors.largest(lost))
                .mapToObj(signature.outputs()::get)
                .toList();
        return new NoSolutionException(path.goal(t) + " is out of reach past t = " + Text.brief(t) + " s" + where(x)
                + ": Γ becomes singular, and the inputs can no longer steer " + String.join(" and ", outputs)
                + (outputs.size() > 1 ? " independently" : "") + ". Keep the path away from that pose");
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
