package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * A point of the path, whose linearisation stands for a stretch of time around it.
 *
 * @param span the length of that stretch
 * @param planned the path's q, v, y and u there
 * @param local the linearisation without dry friction, whose smooth form would pass for heavy damping at rest
 * @param mass M
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Station(int index, double t, double span, State state, double[] planned, LocalModel local, SimpleMatrix mass) {
    /** Returns the length of z. */
    int size() {
        return local.frame().size();
    }

    /** Returns the planned u. */
    double[] input() {
        return Arrays.copyOfRange(planned, planned.length - local.b().getNumCols(), planned.length);
    }

    /** Returns how far each coordinate takes part in some motions, the columns of a matrix in z, as energy measures it. */
    double[] shares(SimpleMatrix motions) {
        SimpleMatrix states = local.frame().basis().mult(motions);
        return IntStream.range(0, mass.getNumRows())
                .mapToDouble(i -> states.getRow(i).normF() * Math.sqrt(mass.get(i, i)))
                .toArray();
    }

    /** Returns W such that zᵀW z = positions·δqᵀM δq + velocities·δvᵀM δv. Energy makes all coordinates comparable. */
    SimpleMatrix energy(double positions, double velocities) {
        int n = mass.getNumRows();
        SimpleMatrix both = new SimpleMatrix(2 * n, 2 * n);
        both.insertIntoThis(0, 0, mass.scale(positions));
        both.insertIntoThis(n, n, mass.scale(velocities));
        SimpleMatrix basis = local.frame().basis();
        return basis.transpose().mult(both).mult(basis);
    }

    /** Returns the inverse of {@link #energy}. A direction that moves no mass counts as very light. */
    SimpleMatrix mobility(double positions, double velocities) {
        SimpleMatrix energy = energy(positions, velocities);
        return energy.plus(1e-14 * energy.trace(), SimpleMatrix.identity(size()))
                .invert();
    }

    /** Returns the largest magnitude that each of some signals reaches within a time, after a unit step of each input. */
    SimpleMatrix stepResponse(SimpleMatrix signals, double time) {
        int looks = 4;
        HeldStep step = HeldStep.of(local.a(), local.b(), time / looks);
        SimpleMatrix moved = step.b();
        SimpleMatrix largest = new SimpleMatrix(signals.getNumRows(), moved.getNumCols());
        for (int look = 0; look < looks; look++) {
            SimpleMatrix seen = signals.mult(moved);
            largest = largest.elementOp(
                    (int row, int column, double entry) -> Math.max(entry, Math.abs(seen.get(row, column))));
            moved = step.a().mult(moved).plus(step.b());
        }
        return largest;
    }
}
