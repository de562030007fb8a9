package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.bvp.Collocation;
import dev.undershoot.runtime.bvp.Collocation.Condition;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** The ways to a first solution on a mesh, when there is no earlier one to start from. */
final class ColdStart {
    private static final double LOOSE = 1e-6;

    private final Chart chart;
    private final ServoMotion motion;
    private final double[] rest;
    private final SimpleMatrix relaxation;
    private int reached;

    /** Takes the state of rest at the start, and Q there. */
    ColdStart(Chart chart, ServoMotion motion, double[] rest, SimpleMatrix q) {
        this.chart = chart;
        this.motion = motion;
        this.rest = rest;
        relaxation = Matrices.pseudoInverse(q, 1e-13, 1e-9);
    }

    /** Returns the last point that the last walk along the path reached. */
    int reached() {
        return reached;
    }

    /** Guesses that the internal dynamics stay near rest all along. Returns false if the path cannot be walked. */
    boolean walkNearRest() {
        begin();
        for (int point = 0; point < motion.times.length; point++) {
            motion.copy(reached, point);
            double[] eta = motion.eta[point];
            if (!motion.place(point, eta)) {
                return false;
            }
            double[] rate = chart.etaDot().clone();
            double[] before = motion.states[point].clone();
            double[] relaxed = Vectors.difference(eta, Matrices.times(relaxation, rate));
            // Q is that of the start, so a step that does not help is not taken.
            if (motion.place(point, relaxed)
                    && Vectors.norm(Matrices.times(relaxation, chart.etaDot())) < Vectors.distance(eta, relaxed)) {
                System.arraycopy(relaxed, 0, eta, 0, eta.length);
            } else {
                System.arraycopy(before, 0, motion.states[point], 0, before.length);
            }
            reached = point;
        }
        return true;
    }

    /** Integrates forward, one interval at a time, which suits internal dynamics without unstable zeros. */
    boolean march() {
        begin();
        for (int first = 0; first + 2 < motion.times.length; first += 2) {
            int offset = first;
            for (int point = first + 1; point <= first + 2; point++) {
                motion.copy(point - 1, point);
                if (!motion.place(point, motion.eta[point])) {
                    return false;
                }
                reached = point;
            }
            int size = chart.etaSize();
            List<Condition> given = IntStream.range(0, size)
                    .mapToObj(i -> Condition.linear(
                            Matrices.flat(SimpleMatrix.identity(size).getRow(i)), motion.eta[offset][i]))
                    .toList();
            Collocation interval = new Collocation(
                    (point, z, rate, jacobian) -> motion.evaluate(offset + point, z, rate, jacobian),
                    Arrays.copyOfRange(motion.times, first, first + 3),
                    given,
                    List.of());
            if (!interval.solve(Arrays.copyOfRange(motion.eta, first, first + 3), LOOSE)) {
                return false;
            }
        }
        return true;
    }

    /** Solves the move in slow motion and speeds it up. Returns the share of the speed at which it last succeeded. */
    double speedUp(Collocation problem) {
        double done = 0;
        double stride = 0.25;
        double[][] states = copy(motion.states);
        double[][] eta = copy(motion.eta);
        while (done < 1 && stride > 0.01) {
            double speed = Math.min(1, done + stride);
            motion.playAt(speed);
            if ((done > 0 || walkNearRest()) && problem.solve(motion.eta, LOOSE)) {
                done = speed;
                stride *= 1.5;
                states = copy(motion.states);
                eta = copy(motion.eta);
            } else {
                stride = (speed - done) / 2;
                System.arraycopy(copy(states), 0, motion.states, 0, states.length);
                System.arraycopy(copy(eta), 0, motion.eta, 0, eta.length);
            }
        }
        motion.playAt(1);
        return done;
    }

    private void begin() {
        reached = 0;
        System.arraycopy(rest, 0, motion.states[0], 0, rest.length);
        System.arraycopy(chart.eta(rest), 0, motion.eta[0], 0, chart.etaSize());
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
