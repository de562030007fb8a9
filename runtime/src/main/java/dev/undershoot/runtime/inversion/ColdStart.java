package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.bvp.Collocation;
import dev.undershoot.runtime.bvp.Collocation.Condition;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** The ways to a first solution on a mesh, when there is no earlier one to start from. */
final class ColdStart {
    private static final double LOOSE = 1e-6;

    /** At this share of the speed, modes that are not marginal have died out within any step of the mesh. */
    private static final double CREEPING = 1e-5;

    /** Speeding up ends once it gains no more than this share of the full speed. */
    private static final double SHORTEST_STRIDE = 0.01;

    private final Chart chart;
    private final ServoMotion motion;
    private final double[] rest;

    /** For each point, the equilibrium at the reference's value, and how x follows the outputs' rates from there. */
    private final double[][] stills;

    private final SimpleMatrix[] responses;
    private int reached;

    /** Takes the state of rest at the start. */
    ColdStart(Chart chart, ServoMotion motion, double[] rest) {
        this.chart = chart;
        this.motion = motion;
        this.rest = rest;
        stills = new double[motion.times.length][];
        responses = new SimpleMatrix[stills.length];
    }

    /** Returns the last point that the last walk along the path reached. */
    int reached() {
        return reached;
    }

    /**
     * Follows the path infinitely slowly. Returns false if the path itself, at any speed, cannot be followed.
     *
     * @param dragging whether some internal coordinates rest anywhere, so that the way there decides their values
     */
    boolean walkAtRest(boolean dragging) {
        begin();
        motion.playAt(0);
        SimpleMatrix relaxation = new SimpleMatrix(0, 0);
        for (int point = 0; point < stills.length; point++) {
            motion.copy(reached, point);
            if (!motion.place(point, motion.eta[point])) {
                return false;
            }
            if (dragging && point > 0) {
                drag(point);
            }
            // Once a panel is often enough for a guess.
            boolean edge = point % 4 == 0;
            relaxation = edge ? new Relaxation(chart).inverse() : relaxation;
            responses[point] = edge ? response(relaxation) : responses[point - 1];
            relax(point, relaxation);
            stills[point] = motion.states[point].clone();
            reached = point;
        }
        return true;
    }

    /** After a walk at rest, guesses the motion at a share of the speed: one in which η hardly changes. */
    private void guess(double speed) {
        motion.playAt(speed);
        for (int point = 0; point < stills.length; point++) {
            double[] rates = Arrays.copyOfRange(
                    Vectors.difference(motion.target(point), chart.phi(stills[point])),
                    chart.outputRow(0),
                    chart.etaRow());
            Vectors.addScaled(stills[point], 1, Matrices.times(responses[point], rates), motion.states[point]);
            motion.eta[point] = chart.eta(motion.states[point]);
        }
    }

    /** Integrates forward, one interval at a time, which suits internal dynamics without unstable zeros. */
    boolean march() {
        begin();
        motion.playAt(1);
        double[][] units = SimpleMatrix.identity(chart.etaSize()).toArray2();
        for (int first = 0; first + 2 < motion.times.length; first += 2) {
            int offset = first;
            for (int point = first + 1; point <= first + 2; point++) {
                motion.copy(point - 1, point);
                if (!motion.place(point, motion.eta[point])) {
                    return false;
                }
            }
            List<Condition> given = IntStream.range(0, units.length)
                    .mapToObj(i -> Condition.linear(units[i], motion.eta[offset][i]))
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
        double stride = 1;
        double[][] states = copy(motion.states);
        double[][] eta = copy(motion.eta);
        while (done < 1 && stride > SHORTEST_STRIDE) {
            double speed = Math.min(1, done + stride);
            motion.playAt(speed);
            if (done == 0) {
                guess(speed);
            }
            if (problem.solve(motion.eta, LOOSE)) {
                done = speed;
                stride = Math.min(1.5 * stride, done / 2);
                states = copy(motion.states);
                eta = copy(motion.eta);
            } else {
                stride = (speed - done) / 2;
                System.arraycopy(copy(states), 0, motion.states, 0, states.length);
                System.arraycopy(copy(eta), 0, motion.eta, 0, eta.length);
            }
        }
        return done;
    }

    /**
     * Moves what the outputs drag along however slowly they go, such as a vehicle's heading, by a step of the implicit
     * Euler method at a creeping speed.
     */
    private void drag(int point) {
        int count = chart.etaSize();
        double[] still = chart.etaDot().clone();
        double[] before = motion.states[point].clone();
        double[] step = new double[count];
        double[] matrix = new double[count * count];
        double h = motion.times[point] - motion.times[point - 1];
        motion.playAt(CREEPING);
        boolean found = motion.evaluate(point, motion.eta[point], step, matrix);
        motion.playAt(0);
        Arrays.setAll(step, i -> h * (step[i] - still[i] / CREEPING));
        Arrays.setAll(matrix, k -> (k % (count + 1) == 0 ? 1 : 0) - h * matrix[k]);
        Lu lu = new Lu(count);
        if (found && lu.factor(matrix)) {
            lu.solve(step);
            Vectors.addScaled(motion.eta[point], 1, step, step);
            if (motion.place(point, step)) {
                motion.eta[point] = step;
                return;
            }
        }
        motion.states[point] = before;
        motion.place(point, motion.eta[point]);
    }

    /** Takes one Newton step towards η̇ = 0, unless that does not help. */
    private void relax(int point, SimpleMatrix relaxation) {
        double[] eta = motion.eta[point];
        double[] before = motion.states[point].clone();
        double[] step = Matrices.times(relaxation, chart.etaDot());
        double[] relaxed = Vectors.difference(eta, step);
        if (motion.place(point, relaxed)
                && Vectors.norm(Matrices.times(relaxation, chart.etaDot())) < Vectors.norm(step)) {
            motion.eta[point] = relaxed;
        } else {
            motion.states[point] = before;
        }
    }

    /** Returns ∂x/∂ξ while η keeps η̇ as it is. */
    private SimpleMatrix response(SimpleMatrix relaxation) {
        int count = chart.etaRow() - chart.outputRow(0);
        SimpleMatrix forcing = Matrices.block(chart.internalSensitivity(), 0, chart.etaSize(), 0, count);
        return chart.tangents()
                .mult(Matrices.stack(
                        SimpleMatrix.identity(count),
                        Matrices.times(relaxation, forcing).negative()));
    }

    private void begin() {
        reached = 0;
        motion.states[0] = rest.clone();
        motion.eta[0] = chart.eta(rest);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
