package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.law.ControlDesign;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.Well19937c;

/**
 * Searches the figures around a design of either law by CMA-ES, which copes with a worst case that has corners and with
 * runs that fail. The variables are logarithms of factors on those figures.
 */
final class TuningSearch {
    static final int POPULATION = 12;

    /** With no limit and no period nothing else stops the gains from growing. */
    private static final double WIDEST_FACTOR = 20;

    /** The search first tries factors of about e to these powers. Wide ones nearly all spoil an automatic design. */
    private static final double NARROW_SPREAD = 0.3;

    private static final double WIDE_SPREAD = 0.6;

    private final ToDoubleFunction<ControlDesign> cost;
    private ControlDesign best;
    private double bestCost = Double.POSITIVE_INFINITY;

    /** Starts from the best of some designs of one law. */
    TuningSearch(List<ControlDesign> starts, ToDoubleFunction<ControlDesign> cost) {
        this.cost = cost;
        best = starts.get(0);
        starts.forEach(this::consider);
    }

    ControlDesign best() {
        return best;
    }

    double bestCost() {
        return bestCost;
    }

    /** Searches around the best design so far, and tells the listener of each that it tries. */
    void improve(int generations, long seed, Runnable listener) {
        ControlDesign origin = best;
        int size = origin.knobs();
        double spread = origin.automatic() ? NARROW_SPREAD : WIDE_SPREAD;
        new CMAESOptimizer(generations, 0, true, 0, 0, new Well19937c(seed), false, null)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(point -> {
                            listener.run();
                            return considerVaried(origin, point);
                        }),
                        new InitialGuess(new double[size]),
                        new SimpleBounds(filled(size, -Math.log(WIDEST_FACTOR)), filled(size, Math.log(WIDEST_FACTOR))),
                        new CMAESOptimizer.Sigma(filled(size, spread)),
                        new CMAESOptimizer.PopulationSize(POPULATION));
    }

    private double considerVaried(ControlDesign origin, double[] point) {
        try {
            return consider(origin.varied(point));
        } catch (NoSolutionException noLaw) {
            return TuningCost.UNUSABLE;
        }
    }

    /** Keeps a design if it is the best so far, and passes the check along the path. Returns its cost. */
    private double consider(ControlDesign design) {
        double found = cost.applyAsDouble(design);
        if (found < bestCost && design.instability().isPresent()) {
            found = TuningCost.UNUSABLE;
        }
        if (found < bestCost) {
            best = design;
            bestCost = found;
        }
        return found;
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}
