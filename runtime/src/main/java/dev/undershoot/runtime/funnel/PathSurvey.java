package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.OutputGain;
import dev.undershoot.runtime.mechanics.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** What the design reads off the inverse: S along the path, and the internal dynamics at its ends. */
final class PathSurvey {
    private static final int MOST_STATIONS = 200;

    final Inverse inverse;
    final Chart chart;
    final double[] times;
    final List<SimpleMatrix> gains = new ArrayList<>();

    /** The equilibrium from which the path sets out. */
    final State rest;

    final InternalDynamics internal;

    /** Factors that make the outputs comparable by the energy that moves them; 1 for the one that moves most. */
    final double[] weights;

    /** The rate, in 1/s, at which the reference changes. */
    final double pace;

    private final double[][] outputs;
    private final NormalForm normalForm;
    private final Map<Double, Optional<InternalDynamics>> resting = new HashMap<>();

    PathSurvey(DesignProblem problem) {
        inverse = problem.inverse();
        pace = problem.pace();
        chart = new Chart(inverse.model());
        normalForm = new NormalForm(chart.model());
        // The mesh is fine where the motion is lively, so stations taken from it miss nothing short.
        double[] inside = Arrays.stream(inverse.mesh())
                .filter(t -> t > 0 && t < inverse.duration())
                .toArray();
        int stride = inside.length / MOST_STATIONS + 1;
        double[] between = IntStream.range(0, inside.length / stride)
                .mapToDouble(i -> inside[i * stride])
                .toArray();
        times = Vectors.concat(Vectors.concat(new double[] {0}, between), new double[] {inverse.duration()});
        outputs = Arrays.stream(times).mapToObj(t -> outputs(inverse.state(t))).toArray(double[][]::new);
        OutputGain gain = new OutputGain(chart);
        for (double t : times) {
            gain.evaluate(inverse.state(t).x());
            gains.add(gain.matrix());
        }
        rest = normalForm.equilibrium(outputs[0], inverse.state(Double.NEGATIVE_INFINITY));
        internal = linearizeAtEnds();
        weights = energyWeights(DesignProblem.SLOWEST_PACE / inverse.duration());
    }

    double[] outputs(State state) {
        double[] y = new double[chart.outputCount()];
        chart.model().outputs(state.q(), state.v(), y);
        return y;
    }

    /** Returns the internal dynamics at the equilibrium that has the path's outputs at a time, if there is one. */
    Optional<InternalDynamics> restingAt(double t) {
        return resting.computeIfAbsent(t, time -> {
            State passing = inverse.state(time);
            try {
                return Optional.of(normalForm.linearize(normalForm.equilibrium(outputs(passing), passing)));
            } catch (NoSolutionException noEquilibrium) {
                return Optional.empty();
            }
        });
    }

    /** Returns S u along the inverse at a station: what the input contributes to the outputs' highest derivatives. */
    double[] effort(int station) {
        double[] u = new double[chart.outputCount()];
        inverse.input(times[station], u);
        return Matrices.times(gains.get(station), u);
    }

    /** Step 2 of the paper's design, which takes the mean of the linearisations at the two ends. */
    private InternalDynamics linearizeAtEnds() {
        InternalDynamics first = normalForm.linearize(rest);
        try {
            State last = normalForm.equilibrium(outputs[times.length - 1], inverse.state(inverse.duration()));
            InternalDynamics mean = first.averagedWith(normalForm.linearize(last));
            boolean alike = Arrays.stream(Side.values())
                    .allMatch(
                            side -> mean.zeros(side).size() == first.zeros(side).size());
            return alike ? mean : first;
        } catch (NoSolutionException endsInMotion) {
            return first;
        }
    }

    private double[] energyWeights(double rate) {
        Mechanism model = chart.model();
        int n = chart.size() / 2;
        double[] mass = new double[n * n];
        model.massMatrix(rest.q(), mass);
        SimpleMatrix mobility = Matrices.of(n, n, mass).invert();
        chart.evaluate(rest.x());
        SimpleMatrix jacobian = Matrices.of(2 * n, 2 * n, chart.jacobian());
        double[] factors = new double[chart.outputCount()];
        double[] moves = new double[factors.length];
        for (int i = 0; i < factors.length; i++) {
            SimpleMatrix byQ = Matrices.block(jacobian, chart.outputRow(i), 1, 0, n);
            SimpleMatrix byV =
                    Matrices.block(jacobian, chart.outputRow(i), 1, n, n).scale(rate);
            factors[i] = 1
                    / Math.sqrt(byQ.mult(mobility).dot(byQ) + byV.mult(mobility).dot(byV));
            for (double[] y : outputs) {
                moves[i] = Math.max(moves[i], factors[i] * Math.abs(y[i] - outputs[0][i]));
            }
        }
        double unit = factors[Vectors.indexOfLargest(moves)];
        return Arrays.stream(factors).map(factor -> factor / unit).toArray();
    }
}
