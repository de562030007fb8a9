package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.bvp.Collocation;
import dev.undershoot.runtime.bvp.Collocation.Condition;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Sylvester;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Exosystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Step 6 of the paper's design: the bounded solution of δ̇ = Q̃ δ + P̃ (y_ref − y_ref(0)), where δ is η₂ less its value
 * at rest. The paper integrates it forward, which lets rounding grow; here the unstable part is held at the far end.
 */
final class LinearTarget {
    private final UnstableModes system;
    private final double[] times;
    private final double[][] offsets;
    private final double[] origin;

    /** Takes the outputs at the points of a mesh, and at t = 0. */
    LinearTarget(UnstableModes system, double[] times, double[][] outputs, double[] origin) {
        this.system = system;
        this.times = times;
        this.origin = origin;
        offsets = Arrays.stream(outputs).map(y -> Vectors.difference(y, origin)).toArray(double[][]::new);
    }

    double[][] solve(@Nullable Exosystem exosystem) {
        OrderedSchur.Split marginal = split(Side.MARGINAL);
        requireBounded(marginal, exosystem);
        List<Condition> atStart = Arrays.stream(marginal.rows().toArray2())
                .map(row -> Condition.linear(row, 0))
                .toList();
        double[] dynamics = Matrices.flat(system.dynamics);
        Collocation.Field field = (point, z, rate, jacobian) -> {
            Vectors.multiply(dynamics, z, rate);
            Vectors.addScaled(rate, 1, Matrices.times(system.forcing, offsets[point]), rate);
            System.arraycopy(dynamics, 0, jacobian, 0, dynamics.length);
            return true;
        };
        double[][] solution = new double[times.length][system.count()];
        if (!new Collocation(field, times, atStart, atEnd(split(Side.UNSTABLE), exosystem)).solve(solution, 1e-9)) {
            throw new NoSolutionException("The linearised target η₂ has no bounded solution", "Use target: inverse");
        }
        return solution;
    }

    private OrderedSchur.Split split(Side side) {
        return OrderedSchur.split(system.dynamics, zero -> system.internal.side(zero) == side);
    }

    /** For an exosystem the bounded solution is known exactly: −X w, with Q₁X − X A = P₁C. */
    private List<Condition> atEnd(OrderedSchur.Split unstable, @Nullable Exosystem exosystem) {
        double[][] rows = unstable.rows().toArray2();
        if (exosystem == null || rows.length == 0) {
            return Arrays.stream(rows).map(Condition::steady).toList();
        }
        SimpleMatrix forcing = unstable.rows().mult(system.forcing);
        SimpleMatrix x = Sylvester.solve(
                        unstable.dynamics(),
                        new SimpleMatrix(exosystem.a()),
                        forcing.mult(new SimpleMatrix(exosystem.c())))
                .orElseThrow();
        SimpleMatrix values = unstable.dynamics()
                .solve(forcing.mult(Matrices.column(origin)))
                .minus(x.mult(Matrices.column(exosystem.state(times[times.length - 1]))));
        List<Condition> conditions = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            conditions.add(Condition.linear(rows[i], values.get(i)));
        }
        return conditions;
    }

    /** (A2): a mode on the imaginary axis grows without bound if the reference keeps forcing it at its own frequency. */
    private void requireBounded(OrderedSchur.Split marginal, @Nullable Exosystem exosystem) {
        if (marginal.count() == 0) {
            return;
        }
        OrderedSchur.Split still = OrderedSchur.split(system.dynamics, zero -> zero.norm() < 1e-6);
        double[] push = Matrices.times(Matrices.times(still.rows(), system.forcing), offsets[offsets.length - 1]);
        double swing = Arrays.stream(offsets).mapToDouble(Vectors::norm).max().orElse(0);
        boolean grows = exosystem == null
                ? Vectors.norm(push) > 1e-6 * swing * system.forcing.normF()
                : OrderedSchur.eigenvalues(new SimpleMatrix(exosystem.a())).stream()
                        .anyMatch(this::resonates);
        if (grows) {
            throw new NoSolutionException(
                    "(A2) fails: the reference keeps forcing a zero on the imaginary axis at its"
                            + " own frequency, so the linearised target grows without bound",
                    "Use marginal: leave, or target: inverse");
        }
    }

    private boolean resonates(Complex mode) {
        return system.internal.zeros(Side.MARGINAL).stream()
                .anyMatch(zero -> zero.subtract(mode).norm() < 1e-5 * (1 + zero.norm()));
    }
}
