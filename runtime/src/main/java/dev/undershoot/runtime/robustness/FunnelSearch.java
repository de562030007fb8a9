package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.Well19937c;

/**
 * Searches the funnels and gains around a design by CMA-ES, which copes with a worst case that has corners and with
 * runs that fail. The variables are logarithms of factors: start, end and gain for each level, and one rate.
 */
final class FunnelSearch {
    static final int POPULATION = 12;

    /** Plants between those that were tried may need a little more, so the search keeps this far from each bound. */
    private static final double LIMIT_SHARE = 0.985;

    private static final double FUNNEL_SHARE = 0.9;
    private static final double PENALTY = 30;
    private static final double FAILED = 1000;

    /** With no limit and no period nothing else stops the gains from growing. */
    private static final double WIDEST_FACTOR = 20;

    private final Rig rig;
    private final Mode mode;
    private final List<Map<String, Double>> plants;
    private final Workers workers;
    private final Runnable tick;
    private FunnelDesign best;
    private double bestCost = Double.POSITIVE_INFINITY;

    FunnelSearch(Rig rig, Mode mode, List<Map<String, Double>> plants, Workers workers, Runnable tick) {
        this.rig = rig;
        this.mode = mode;
        this.plants = plants;
        this.workers = workers;
        this.tick = tick;
        best = rig.design().orElseThrow();
    }

    /** Keeps a design if it is the best so far. Returns its cost. */
    double consider(FunnelDesign design) {
        Rig candidate = rig.withDesign(design);
        double cost = workers
                .map(
                        plants,
                        plant -> cost(Trial.of(candidate, own -> candidate.run(mode, own), plant, trajectory -> {})))
                .stream()
                .mapToDouble(Double::doubleValue)
                .max()
                .orElseThrow();
        if (cost < bestCost) {
            best = design;
            bestCost = cost;
        }
        return cost;
    }

    /** Searches around the best design so far, and returns the best that it then knows. */
    FunnelDesign improve(int generations, double spread, long seed) {
        FunnelDesign origin = best;
        int size = 3 * origin.funnels().size() + 1;
        new CMAESOptimizer(generations, 0, true, 0, 0, new Well19937c(seed), false, null)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(point -> {
                            tick.run();
                            return consider(varied(origin, point));
                        }),
                        new InitialGuess(new double[size]),
                        new SimpleBounds(filled(size, -Math.log(WIDEST_FACTOR)), filled(size, Math.log(WIDEST_FACTOR))),
                        new CMAESOptimizer.Sigma(filled(size, spread)),
                        new CMAESOptimizer.PopulationSize(POPULATION));
        return best;
    }

    double cost(Trial trial) {
        if (!trial.keptTrack()) {
            return FAILED * (2 - trial.failedAt() / rig.duration());
        }
        double excess = Math.max(0, trial.peakFunnelRatio().orElse(0) - FUNNEL_SHARE);
        for (OutputError error : trial.tracking()) {
            excess += Math.max(0, Math.log(error.peak() / (LIMIT_SHARE * error.accuracy())));
        }
        List<String> inputs = rig.model().signature().inputs();
        for (Map.Entry<String, Double> limit : new TreeMap<>(rig.limits()).entrySet()) {
            double peak = trial.peakInput().get(inputs.indexOf(limit.getKey()));
            excess += Math.max(0, Math.log(peak / (LIMIT_SHARE * limit.getValue())));
        }
        return Math.log(trial.integralError().orElseThrow() + Double.MIN_NORMAL) + PENALTY * excess;
    }

    /** Figures are rounded before they are tried, so what is printed is what was tested. */
    private static FunnelDesign varied(FunnelDesign origin, double[] point) {
        List<Funnel> funnels = new ArrayList<>();
        for (Funnel funnel : origin.funnels()) {
            int first = 3 * funnels.size();
            Funnel.Decay decay = funnel.decay().orElseThrow();
            double end = scaled(decay.end(), point[first + 1]);
            funnels.add(Funnel.exponential(
                    Math.max(end, scaled(decay.start(), point[first])),
                    end,
                    scaled(decay.rate(), point[point.length - 1]),
                    scaled(funnel.gain(), point[first + 2])));
        }
        return origin.withFunnels(funnels);
    }

    private static double scaled(double value, double logFactor) {
        return Text.round(value * Math.exp(logFactor), 3);
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}
