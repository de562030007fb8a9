package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.NoSolutionException;
import java.util.ArrayList;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The discrete Riccati recursion, backward over a list of stages. It minimises Σ (zᵀQ z + uᵀR u) + zᵀP z at the end,
 * subject to z⁺ = A z + B u, and gives u = −K z.
 *
 * <p>For linear terms in the cost or an offset in the dynamics, as a Gauss–Newton step has, add a state that stays 1.
 * For a Kalman filter, sweep (Aᵀ, Cᵀ) with the stages in reverse. A stage that repeats costs only the logarithm of its
 * count, by the doubling of B. D. O. Anderson, Int. J. Control 28 (1978).
 */
public final class RiccatiSweep {
    private RiccatiSweep() {}

    /**
     * Some steps that are all alike.
     *
     * @param q size × size, positive semidefinite
     * @param r inputs × inputs, positive definite
     */
    public record Stage(SimpleMatrix a, SimpleMatrix b, SimpleMatrix q, SimpleMatrix r, long repeats) {
        /** Returns the same stage with another count. */
        public Stage repeated(long count) {
            return new Stage(a, b, q, r, count);
        }
    }

    /** K and P at the start of a stage. */
    public record Solution(SimpleMatrix gain, SimpleMatrix costToGo) {}

    /** The map P ↦ Q + AᵀP (I + G P)⁻¹A of any number of steps. Two of them compose to a third. */
    private record Flow(SimpleMatrix a, SimpleMatrix g, SimpleMatrix q) {
        Flow doubled() {
            SimpleMatrix damped = solved(SimpleMatrix.identity(a.getNumRows()).plus(g.mult(q)), a.concatColumns(g));
            SimpleMatrix carried = damped.cols(0, a.getNumCols());
            return new Flow(
                    a.mult(carried),
                    symmetric(g.plus(a.mult(damped.cols(a.getNumCols(), 2 * a.getNumCols()))
                            .mult(a.transpose()))),
                    symmetric(q.plus(a.transpose().mult(q).mult(carried))));
        }

        SimpleMatrix applied(SimpleMatrix p) {
            SimpleMatrix carried = solved(SimpleMatrix.identity(a.getNumRows()).plus(g.mult(p)), a);
            return symmetric(q.plus(a.transpose().mult(p).mult(carried)));
        }
    }

    /**
     * Returns the solution at the start of each stage, in the stages' order.
     *
     * @throws NoSolutionException if the cost overflows, as it does when no input reaches an unstable mode
     */
    public static List<Solution> backward(List<Stage> stages, SimpleMatrix terminal) {
        Solution[] solutions = new Solution[stages.size()];
        SimpleMatrix p = terminal;
        List<Flow> doublings = new ArrayList<>();
        for (int k = stages.size() - 1; k >= 0; k--) {
            Stage stage = stages.get(k);
            // Neighbours that differ only in their counts share their doublings.
            if (k + 1 < stages.size() && !stage.equals(stages.get(k + 1).repeated(stage.repeats))) {
                doublings.clear();
            }
            solutions[k] = step(stage, repeat(stage, stage.repeats - 1, p, doublings));
            p = stage.repeats > 0 ? solutions[k].costToGo : p;
        }
        return List.of(solutions);
    }

    /** Joseph's form, a sum of squares, keeps P positive whatever the rounding. */
    private static Solution step(Stage stage, SimpleMatrix p) {
        SimpleMatrix weighted = stage.b.transpose().mult(p);
        SimpleMatrix gain = solved(stage.r.plus(weighted.mult(stage.b)), weighted.mult(stage.a));
        SimpleMatrix closed = stage.a.minus(stage.b.mult(gain));
        SimpleMatrix cost = stage.q.plus(gain.transpose().mult(stage.r).mult(gain));
        return new Solution(gain, symmetric(cost.plus(closed.transpose().mult(p).mult(closed))));
    }

    /** The list holds the stage's flows over 1, 2, 4, … steps as far as they are known, and is added to. */
    private static SimpleMatrix repeat(Stage stage, long count, SimpleMatrix terminal, List<Flow> doublings) {
        SimpleMatrix p = terminal;
        for (int bit = 0; (count >> bit) > 0; bit++) {
            if (bit == doublings.size()) {
                doublings.add(
                        bit == 0
                                ? new Flow(stage.a, stage.b.mult(solved(stage.r, stage.b.transpose())), stage.q)
                                : doublings.get(bit - 1).doubled());
            }
            p = ((count >> bit) & 1) == 0 ? p : doublings.get(bit).applied(p);
        }
        return p;
    }

    private static SimpleMatrix solved(SimpleMatrix matrix, SimpleMatrix right) {
        SimpleMatrix solution = new SimpleMatrix(right.getNumRows(), right.getNumCols());
        if (!CommonOps_DDRM.solve(matrix.getDDRM(), right.getDDRM(), solution.getDDRM()) || solution.hasUncountable()) {
            throw new NoSolutionException("The Riccati recursion overflows: some unstable motion is out of reach");
        }
        return solution;
    }

    private static SimpleMatrix symmetric(SimpleMatrix matrix) {
        return matrix.plus(matrix.transpose()).scale(0.5);
    }
}
