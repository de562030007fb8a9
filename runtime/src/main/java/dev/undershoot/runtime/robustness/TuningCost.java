package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What tuning minimises: the logarithm of the worst cumulative error over some plants, plus penalties. */
final class TuningCost implements ToDoubleFunction<ControlDesign> {
    /** Above the logarithm of any error, with any penalty. A run that fails early costs up to twice this. */
    private static final double FAILED = 1000;

    static final double UNUSABLE = 3 * FAILED;

    /** Plants between those that were tried may need a little more, so the search keeps this far from each bound. */
    private static final double LIMIT_SHARE = 0.985;

    private static final double FUNNEL_SHARE = 0.9;

    /** Passing a bound by 1 % costs as much as 35 % more error, which no gain in error makes up for. */
    private static final double PENALTY = 30;

    /** Ripple is estimated from a few samples of noise, so it is held less strictly: as the fourth power of an error. */
    private static final double RIPPLE_PENALTY = 4;

    /** Two such estimates of one ripple may differ by this factor. */
    private static final double RIPPLE_SCATTER = 1.2;

    /** The ripple is measured where the move has usually ended. */
    private static final double RIPPLE_SHARE = 0.25;

    private final Rig rig;
    private final List<String> inputs;
    private final Mode mode;
    private final List<Map<String, Double>> plants;
    private final Workers workers;

    /** For each input, the ripple that is free of cost. */
    private final double[] allowedRipple;

    private static final class Scored {
        double cost;
        double[] ripple = new double[0];
    }

    /**
     * Prepares to run designs on a rig. Noisy sensors would let tuning buy a smaller error with inputs that chatter, so
     * with those the ripple may be as large as the roughest of the starting designs makes it.
     */
    TuningCost(Rig rig, Mode mode, List<Map<String, Double>> plants, Workers workers, List<ControlDesign> starts) {
        this.rig = rig;
        inputs = rig.model().signature().inputs();
        this.mode = mode;
        this.plants = plants;
        this.workers = workers;
        boolean noisy = rig.hardware().stream()
                .flatMap(hardware -> hardware.sensors().stream())
                .anyMatch(sensor -> sensor.variance() > 0);
        allowedRipple = new double[noisy ? inputs.size() : 0];
        for (ControlDesign start : noisy ? starts : List.<ControlDesign>of()) {
            for (Scored scored : score(start)) {
                for (int i = 0; i < scored.ripple.length; i++) {
                    allowedRipple[i] = Math.max(allowedRipple[i], RIPPLE_SCATTER * scored.ripple[i]);
                }
            }
        }
    }

    @Override
    public double applyAsDouble(ControlDesign design) {
        double worst = Double.NEGATIVE_INFINITY;
        for (Scored scored : score(design)) {
            double excess = 0;
            for (int i = 0; i < scored.ripple.length; i++) {
                excess += allowedRipple[i] > 0 ? excess(scored.ripple[i], allowedRipple[i]) : 0;
            }
            worst = Math.max(worst, scored.cost + RIPPLE_PENALTY * excess);
        }
        return worst;
    }

    private List<Scored> score(ControlDesign design) {
        Rig candidate = rig.withDesign(design);
        return workers.map(plants, parameters -> {
            Scored scored = new Scored();
            Trial trial = Trial.of(
                    candidate, plant -> candidate.run(mode, plant), parameters, rows -> scored.ripple = ripple(rows));
            scored.cost = cost(trial);
            scored.ripple = trial.keptTrack() ? scored.ripple : new double[0];
            return scored;
        });
    }

    private double cost(Trial trial) {
        if (!trial.keptTrack()) {
            return FAILED * (2 - Math.max(0, trial.failedAt()) / rig.duration());
        }
        double excess = Math.max(0, trial.peakFunnelRatio().orElse(0) - FUNNEL_SHARE);
        for (OutputError error : trial.tracking()) {
            excess += excess(error.peak(), LIMIT_SHARE * error.accuracy());
        }
        for (int i = 0; i < inputs.size(); i++) {
            double limit = rig.limits().getOrDefault(inputs.get(i), Double.POSITIVE_INFINITY);
            excess += excess(trial.peakInput().get(i), LIMIT_SHARE * limit);
        }
        return Math.log(trial.integralError().orElseThrow() + Double.MIN_NORMAL) + PENALTY * excess;
    }

    private static double excess(double value, double bound) {
        return value > bound ? Math.log(value / bound) : 0;
    }

    /** Returns the root mean square of each input's second difference, which a smooth motion leaves near zero. */
    private double[] ripple(Trajectory rows) {
        double[][] commands = rows.values(Quantity.INPUT);
        double[] ripple = new double[allowedRipple.length];
        for (int i = 0; i < ripple.length; i++) {
            double[] u = commands[i];
            double[] bends = new double[(int) (RIPPLE_SHARE * Math.max(0, u.length - 2))];
            Arrays.setAll(bends, k -> u[u.length - k - 1] - 2 * u[u.length - k - 2] + u[u.length - k - 3]);
            ripple[i] = Vectors.norm(bends) / Math.sqrt(Math.max(1, bends.length));
        }
        return ripple;
    }
}
