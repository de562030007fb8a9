package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.StackedConstraints;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a stored table belongs to a model by what it means, so that the answer outlives changes to how
 * models are described. It cannot see physics that the stored motion never excites.
 */
public final class StoredTableCheck {
    /** Tables of the loosest tolerance stay below this share of the change in velocity. */
    private static final double ALLOWED = 1e-4;

    /** A coordinate that barely moves is judged against this share of the one that moves most. */
    private static final double QUIET = 1e-2;

    /** Accelerations below this, in SI units, are what the search for an equilibrium left. */
    private static final double STILL = 1e-4;

    private StoredTableCheck() {}

    /** Says how stored parameter values differ from the model's, if they do. */
    public static Optional<String> parameters(Mechanism model, double[] stored) {
        double[] own = model.parameterValues();
        if (own.length != stored.length) {
            return Optional.of("it was made for another model, with " + Text.count(stored.length, "parameter")
                    + " where " + model.signature().name() + " has " + own.length);
        }
        for (int i = 0; i < own.length; i++) {
            if (!(Math.abs(own[i] - stored[i]) <= 1e-12 * Math.abs(own[i]))) {
                return Optional.of("it was made with "
                        + model.signature().parameters().get(i) + " = " + stored[i] + ", not " + own[i]);
            }
        }
        return Optional.empty();
    }

    /**
     * Says where a stored motion breaks the model's constraints or equations of motion, if it does.
     *
     * @param table its first channels are q and v, and its last ones u
     */
    public static Optional<String> motion(Mechanism model, PanelTable table) {
        Mechanism own = model.copy();
        return constraints(own, table)
                .or(() -> equationsOfMotion(own, table))
                .map(cause -> "it was made for another model than "
                        + model.signature().name() + " as it is now: " + cause);
    }

    private static Optional<String> constraints(Mechanism model, PanelTable table) {
        Signature signature = model.signature();
        int n = signature.coordinates().size();
        StackedConstraints constraints = new StackedConstraints(model);
        double[] slips = new double[signature.velocityConstraints().size()];
        for (int panel = 0; panel < table.panels(); panel++) {
            double[] v = table.values(panel, 2, n, n);
            constraints.evaluate(table.values(panel, 2, 0, n));
            constraints.velocityGaps(v, slips);
            Optional<String> broken = broken(
                            signature.constraints(), constraints.gaps(), constraints.positionRows(), n, 0)
                    .or(() ->
                            broken(signature.velocityConstraints(), slips, constraints.rows(), n, Vectors.largest(v)));
            if (broken.isPresent()) {
                return broken;
            }
        }
        return Optional.empty();
    }

    private static Optional<String> broken(List<String> names, double[] gaps, double[] jacobian, int n, double speed) {
        for (int i = 0; i < gaps.length; i++) {
            if (!(Math.abs(gaps[i]) <= QUIET * ALLOWED * (1 + speed) * Vectors.largest(jacobian, i * n, n))) {
                return Optional.of("its motion breaks the constraint " + names.get(i));
            }
        }
        return Optional.empty();
    }

    /** Compares each panel's change of velocity with the integral of the model's acceleration. */
    private static Optional<String> equationsOfMotion(Mechanism model, PanelTable table) {
        Signature signature = model.signature();
        int n = signature.coordinates().size();
        int m = signature.inputs().size();
        double[] edges = table.edges();
        double[][] a = new double[PanelTable.POINTS][n];
        double[] multipliers = new double[signature.multiplierCount()];
        double[] gaps = new double[n];
        double[] sizes = new double[n];
        for (int panel = 0; panel < table.panels(); panel++) {
            for (int point = 0; point < a.length; point++) {
                model.forwardDynamics(
                        table.values(panel, point, 0, n),
                        table.values(panel, point, n, n),
                        table.values(panel, point, table.channels() - m, m),
                        a[point],
                        multipliers);
            }
            double width = edges[panel + 1] - edges[panel];
            for (int i = 0; i < n; i++) {
                double ends = a[0][i] + a[4][i];
                double quarters = a[1][i] + a[3][i];
                double boole = width * (7 * ends + 32 * quarters + 12 * a[2][i]) / 90;
                double change = table.value(panel, 4, n + i) - table.value(panel, 0, n + i);
                // What the panel does not resolve, such as a jump, is no evidence against the model.
                double unresolved = width * Math.abs(ends - 4 * quarters + 6 * a[2][i])
                        + 2 * Math.abs(table.fourthDifference(panel, n + i));
                gaps[i] += Math.max(0, Math.abs(change - boole) - unresolved);
                sizes[i] += Math.abs(change) + STILL * width;
            }
        }
        double least = QUIET * Vectors.largest(sizes);
        Arrays.setAll(gaps, i -> gaps[i] / Math.max(least, sizes[i]));
        int worst = Vectors.indexOfLargest(gaps);
        return gaps[worst] <= ALLOWED
                ? Optional.empty()
                : Optional.of("its inputs do not give its acceleration of "
                        + signature.coordinates().get(worst));
    }
}
