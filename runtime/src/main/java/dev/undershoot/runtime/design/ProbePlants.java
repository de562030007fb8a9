package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.design.PerturbedMechanism.Change;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The plants that a design is tried on: the corners of {@code uncertain} or, without it, three that every model has. The
 * latter depend on the physics alone, and not on which parameters the file has, or in which order.
 */
final class ProbePlants {
    /** About what an estimate of a mass is off by. Its ratio to weights and springs is known twice as well. */
    private static final double MISMATCH = 0.12;

    /** An amplifier's offset or a cable's drag, as a share of the planned force. */
    private static final double OFFSET = 0.03;

    /** A centre of mass is off by about this share of each coordinate's motion, up to a radian of it. */
    private static final double IMBALANCE = 0.01;

    /** Up to three parameters this is every corner. Up to eight, each pair still takes all four of its combinations. */
    private static final int CORNERS = 8;

    private ProbePlants() {}

    /** A plant, where it starts, and what to call it in a message. */
    record Probe(Mechanism plant, State start, String name) {}

    static List<Probe> of(DesignProblem problem) {
        List<Probe> corners = corners(problem);
        if (!corners.isEmpty()) {
            return corners;
        }
        Mechanism model = problem.inverse.model();
        int n = model.signature().coordinates().size();
        String share = Text.brief(100 * MISMATCH) + " %";
        return List.of(
                probe(
                        problem,
                        new PerturbedMechanism(
                                model,
                                new Change(1, new double[n], new double[n], 1 / (1 + MISMATCH), Optional.empty())),
                        "a plant that is " + share + " heavier"),
                probe(
                        problem,
                        new PerturbedMechanism(
                                model,
                                new Change(
                                        1 / (1 + MISMATCH / 2),
                                        offset(problem),
                                        imbalance(problem),
                                        1,
                                        Optional.empty())),
                        "a plant with " + Text.brief(50 * MISMATCH)
                                + " % less inertia, another balance and an offset in its drives"),
                probe(
                        problem,
                        new PerturbedMechanism(
                                model, new Change(1, new double[n], new double[n], 1, Optional.of(payload(problem)))),
                        "a plant with a payload of " + share));
    }

    private static List<Probe> corners(DesignProblem problem) {
        List<String> names = List.copyOf(problem.uncertain.keySet());
        Map<Map<String, Double>, Probe> probes = new LinkedHashMap<>();
        for (int corner = 0; corner < 2 * CORNERS && !names.isEmpty(); corner++) {
            Map<String, Double> values = new TreeMap<>();
            int index = 0;
            for (Map.Entry<String, double[]> range : problem.uncertain.entrySet()) {
                // Rows of a Hadamard matrix and their negatives; the first three columns are the bits of the corner.
                int column = names.size() <= 3 ? 1 << index++ : index++ % CORNERS;
                values.put(
                        range.getKey(), range.getValue()[(Integer.bitCount(corner & column) + corner / CORNERS) % 2]);
            }
            try {
                Mechanism plant = problem.inverse.model().with(values);
                Dynamics.at(plant, problem.inverse.state(problem.start));
                String name = "the plant with "
                        + Text.assignments(
                                names,
                                values.values().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray());
                probes.computeIfAbsent(values, key -> probe(problem, plant, name));
            } catch (NoSolutionException | SetupException notAMechanism) {
                // A corner that no mechanism can have says nothing about the design.
            }
        }
        return List.copyOf(probes.values());
    }

    /** Returns how far from the model's pose the plant's weights act, for a mechanism that balances. */
    private static double[] imbalance(DesignProblem problem) {
        double[] shift = new double[problem.signature.coordinates().size()];
        double[] first = problem.linear.first().state().q();
        for (Station station : problem.falls() ? problem.linear.stations : List.<Station>of()) {
            Arrays.setAll(
                    shift, i -> Math.max(shift[i], IMBALANCE * Math.min(1, Math.abs(station.planned()[i] - first[i]))));
        }
        return shift;
    }

    /** Returns a constant force in the drives, so that a law must show its integral action even where nothing has weight. */
    private static double[] offset(DesignProblem problem) {
        int n = problem.signature.coordinates().size();
        double[] b = new double[n * problem.inputCount];
        problem.inverse.model().inputMatrix(problem.linear.first().state().q(), b);
        return Matrices.times(Matrices.of(n, problem.inputCount, b).scale(OFFSET), problem.plannedEffort());
    }

    /** Adds a share of the inertia that the outputs have, and a load on them that needs that share more of the holding input. */
    private static Payload.Load payload(DesignProblem problem) {
        Station first = problem.linear.first();
        int n = first.mass().getNumRows();
        SimpleMatrix jacobian = LocalModel.outputJacobian(problem.inverse.model(), first.state());
        SimpleMatrix rows = jacobian.cols(0, n);
        SimpleMatrix basis = first.local().frame().basis();
        SimpleMatrix pushes = first.mobility(1e6 * Math.pow(problem.pace(), 2), 1)
                .mult(basis.rows(n, 2 * n).transpose())
                .mult(rows.transpose());
        SimpleMatrix inertia =
                Matrices.pseudoInverse(rows.mult(basis.rows(n, 2 * n)).mult(pushes), 1e-12, 0);

        int outputs = rows.getNumRows();
        SimpleMatrix balance = Matrices.stack(
                first.local().a().concatColumns(pushes),
                first.local().c().concatColumns(new SimpleMatrix(outputs, outputs)));
        SimpleMatrix sag = Matrices.pseudoInverse(balance, 1e-10, 0)
                .cols(0, first.size())
                .mult(first.local().b())
                .mult(Matrices.column(first.input()))
                .scale(-MISMATCH);
        return new Payload.Load(
                Matrices.flat(inertia.scale(MISMATCH)), Matrices.flat(sag.rows(first.size(), first.size() + outputs)));
    }

    /** A plant starts as a real one would: on the path's outputs, and sagging as its own weights make it. */
    private static Probe probe(DesignProblem problem, Mechanism plant, String name) {
        Station first = problem.linear.first();
        int n = first.mass().getNumRows();
        double[] unknowns = Vectors.concat(first.state().q(), new double[problem.inputCount]);
        UnaryOperator<double[]> gaps = gapsAtStart(problem, plant.copy());
        double[] own = gapsAtStart(problem, problem.inverse.model()).apply(unknowns);
        UnaryOperator<double[]> beyondOwn = x -> Vectors.difference(gaps.apply(x), own);
        double[] found = unknowns.clone();
        boolean balanced =
                GaussNewton.solve(GaussNewton.byDifferences(beyondOwn), found, Matrices.range(0, found.length));
        State start = new State(
                Arrays.copyOf(balanced ? found : unknowns, n), first.state().v());
        return new Probe(plant, new Assembly(plant).assemble(start, Map.of(), Map.of()), name);
    }

    /** Returns (g, y, v̇) as a function of q and of a change of the input. */
    private static UnaryOperator<double[]> gapsAtStart(DesignProblem problem, Mechanism plant) {
        Signature signature = problem.signature;
        int n = signature.coordinates().size();
        int m = problem.inputCount;
        double[] v = problem.linear.first().state().v();
        double[] planned = problem.linear.first().input();
        // So that the least change moves the inputs rather than the pose.
        double ease = 1e2 * Math.pow(problem.pace(), 2);
        return x -> {
            double[] q = Arrays.copyOf(x, n);
            double[] u = IntStream.range(0, m)
                    .mapToDouble(i -> planned[i] + ease * problem.inputUnits[i] * x[n + i])
                    .toArray();
            double[] g = new double[signature.constraints().size()];
            double[] y = new double[signature.outputs().size()];
            double[] a = new double[n];
            plant.constraints(q, g, new double[g.length * n]);
            plant.outputs(q, v, y);
            plant.forwardDynamics(q, v, u, a, new double[signature.multiplierCount()]);
            return Vectors.concat(Vectors.concat(g, y), a);
        };
    }
}
