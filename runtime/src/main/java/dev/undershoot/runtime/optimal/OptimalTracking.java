package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.SteadyState;
import dev.undershoot.runtime.analysis.TrackingStructure;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the motion that follows a path most nearly. It starts with a weight on the effort that makes the problem easy,
 * and lowers it in stages until the inputs no longer change, so exact tracking is found where it exists. Where it does
 * not, the stages end once more effort gains little.
 */
public final class OptimalTracking {
    /** The first weight gives errors of about a thousandth of the move. The others are tried if that fails. */
    private static final double[] FIRST_WEIGHTS = {3e-3, 3e-2, 1e-4};

    /** Below this weight, the rounding of the outputs would show in the inputs. */
    static final double LEAST_WEIGHT = 1e-13;

    /** Below this weight, spare inputs would be spent on the mesh's own error. */
    private static final double LEAST_WITH_SPARES = 1e-6;

    private static final double LONG_STRIDE = 1000;

    /** While the path may yet give way, strides are short, so as not to step far into needless effort. */
    private static final double SHORT_STRIDE = 10;

    private static final double SHORTEST_STRIDE = 3;
    private static final int PATIENCE = 2;

    /** A mean error below this share of the move is tracking, not giving way. */
    private static final double TRACKING = 1e-6;

    /** A stage that leaves more than this share of the error gains too little. */
    private static final double STALLED = 0.9;

    /** A rough path is rounded off to this mean error. Nearer tracking would take ever larger impulses. */
    private static final double ROUNDED = 3e-3;

    /** Inputs that grow by this factor in two stages running, with the error small already, are becoming impulses. */
    private static final double SPIKE = 1.5;

    /** The inputs have settled once a stage changes them by less than this share. */
    private static final double SETTLED = 5e-4;

    /** A change this many times that of the stage before is no longer convergence: it chases errors that do not matter. */
    private static final double UNSETTLING = 3;

    private static final double STAGE_TOLERANCE = 2e-3;
    private static final double LAST_TOLERANCE = 3e-5;

    /** The last solution is remeshed at most this often. */
    private static final int MOST_POLISHES = 3;

    /** Where the path gives way, the inputs switch abruptly, and their exact shape matters less by this factor. */
    private static final double GIVING_WAY = 10;

    private final Mechanism model;
    private final OutputPath path;
    private final SteadyState rest;
    private final List<Bound> bounds;
    private final TrackingCost cost;
    private final ShootingMesh mesh;
    private final double movingTime;
    private boolean impulsive;

    /**
     * A solution at one weight.
     *
     * @param error the root mean square of the error over the time that the path moves, as a share of the move
     * @param bounded whether a bound is in the way
     */
    private record Level(Iterate motion, double weight, double error, boolean bounded) {}

    /** Sets up the problem from rest at the start to the end, on a copy of the model. */
    public OptimalTracking(
            Mechanism model, OutputPath path, SteadyState rest, List<Bound> bounds, double start, double end) {
        this.model = model.copy();
        this.path = path;
        this.rest = rest;
        this.bounds = bounds;
        PathPace pace = new PathPace(path, start, end);
        movingTime = pace.movingTime();
        cost = new TrackingCost(model, path, pace, rest);
        mesh = new ShootingMesh(
                model.signature(),
                pace,
                cost,
                Collections.max(TrackingStructure.at(model, rest).orders()));
    }

    /** Returns the times at which {@link #solve} reads its guess. */
    public double[] guessTimes() {
        return mesh.first();
    }

    /** Returns whether the last solution stopped short of inputs that grew without bound. */
    public boolean impulsive() {
        return impulsive;
    }

    /**
     * Returns a table of (q, v, μ, λ, u), or nothing if the iteration does not converge.
     *
     * @param guess a row (q, v, u) for each of the {@link #guessTimes}
     * @param sound whether a table will do; else that of an earlier stage is tried
     */
    public Optional<PanelTable> solve(List<double[]> guess, Predicate<PanelTable> sound) {
        List<Level> levels = firstLevel(guess).map(this::descend).orElse(List.of());
        Optional<PanelTable> table = Optional.empty();
        for (int i = levels.size() - 1; i >= 0 && table.isEmpty(); i--) {
            table = polish(levels.get(i)).map(level -> tabulate(level.motion)).filter(sound);
        }
        return table;
    }

    /** Like {@link #solve}, but only as far as a guess for a similar problem needs. */
    public Optional<PanelTable> sketch(List<double[]> guess) {
        return firstLevel(guess).map(level -> tabulate(level.motion));
    }

    private Optional<Level> firstLevel(List<double[]> guess) {
        Optional<Level> first = Optional.empty();
        for (int i = 0; i < FIRST_WEIGHTS.length && first.isEmpty(); i++) {
            first = firstLevel(iterate(guess), FIRST_WEIGHTS[i]);
        }
        return first;
    }

    private Iterate iterate(List<double[]> guess) {
        int n = model.signature().coordinates().size();
        Iterate iterate =
                new Iterate(guessTimes(), n, model.signature().inputs().size());
        for (int k = 0; k < guess.size(); k++) {
            double[] row = k == 0 ? Vectors.concat(rest.state().x(), rest.input()) : guess.get(k);
            iterate.states[k] = Arrays.copyOf(row, 2 * n);
            iterate.inputs[k] = Arrays.copyOfRange(row, 2 * n, row.length);
            for (int i = 0; i < Radau3.POINTS * n && k > 0; i++) {
                iterate.accelerations[k - 1][i] =
                        (row[n + i % n] - iterate.states[k - 1][n + i % n]) / iterate.width(k - 1);
            }
        }
        return iterate;
    }

    /** Newton's method overshoots on a steep tanh, so dry friction starts gentle, and is sharpened in steps. */
    private Optional<Level> firstLevel(Iterate guess, double weight) {
        double speed = model.hasFriction()
                ? Math.max(model.frictionSpeed(), cost.travel * cost.rate())
                : model.frictionSpeed();
        Optional<Level> level = level(model.withFrictionSpeed(speed), guess, weight, STAGE_TOLERANCE);
        while (speed > model.frictionSpeed() && level.isPresent()) {
            speed = Math.max(model.frictionSpeed(), speed / 3);
            level = level(model.withFrictionSpeed(speed), remeshed(level.get()), weight, STAGE_TOLERANCE);
        }
        return level;
    }

    /** Lowers the weight in stages. Returns the solutions up to the one that is to be used. */
    private List<Level> descend(Level first) {
        List<Level> levels = new ArrayList<>(List.of(first));
        return reachTracking(levels) ? settle(levels) : levels;
    }

    /**
     * Adds stages until the path is tracked, and returns whether it is. If not, the last one is the best bargain: that
     * with the least error times the square of the effort. One poor stage may be a lazy motion waking up, so it takes two
     * to end the search.
     */
    private boolean reachTracking(List<Level> levels) {
        double enough = path.roughness().isPresent() ? ROUNDED : TRACKING;
        double stride = SHORT_STRIDE;
        double price = 1;
        int best = 0;
        int spikes = 0;
        Level last = levels.get(0);
        while (last.error > enough && levels.size() - best <= PATIENCE && last.weight > leastWeight() && spikes < 2) {
            Level next = lowered(last, stride).orElse(null);
            if (next == null && stride > SHORTEST_STRIDE) {
                stride = SHORTEST_STRIDE;
                continue;
            } else if (next == null || next.error > STALLED * last.error) {
                break;
            }
            double growth = Math.max(1, growth(last.motion, next.motion));
            spikes = growth > SPIKE && last.error < ROUNDED ? spikes + 1 : 0;
            // A user who gives limits has said what effort will do.
            price *= next.error / last.error * (next.bounded ? 1 : growth * growth);
            levels.add(next);
            if (price < STALLED) {
                best = levels.size() - 1;
                price = 1;
            }
            last = next;
        }
        best = spikes == 2 ? Math.min(best, levels.size() - 3) : best;
        impulsive = best < levels.size() - 1;
        levels.subList(best + 1, levels.size()).clear();
        return !impulsive && last.error <= TRACKING;
    }

    /** Adds stages until the inputs no longer change. */
    private List<Level> settle(List<Level> levels) {
        Level last = levels.get(levels.size() - 1);
        double lastChange = levels.size() > 1 ? change(levels.get(levels.size() - 2).motion, last.motion) : 1;
        while (lastChange > SETTLED && last.weight > SHORTEST_STRIDE * leastWeight()) {
            Level next = lowered(last, LONG_STRIDE).orElse(null);
            double change = next == null ? Double.NaN : change(last.motion, next.motion);
            if (next == null || change > UNSETTLING * lastChange) {
                break;
            }
            levels.add(next);
            last = next;
            lastChange = change;
        }
        return levels;
    }

    private Optional<Level> lowered(Level level, double stride) {
        return level(model, remeshed(level), Math.max(leastWeight(), level.weight / stride), STAGE_TOLERANCE);
    }

    private double leastWeight() {
        Signature signature = model.signature();
        return signature.inputs().size() > signature.outputs().size() ? LEAST_WITH_SPARES : LEAST_WEIGHT;
    }

    private Optional<Level> polish(Level start) {
        Optional<Level> level = Optional.of(start);
        for (int pass = 0; pass < MOST_POLISHES && level.isPresent(); pass++) {
            Level last = level.get();
            boolean fine = mesh.suffices(last.motion, looseness(last));
            if (fine && pass > 0) {
                break;
            }
            level = level(model, fine ? last.motion : remeshed(last), last.weight, LAST_TOLERANCE * looseness(last));
        }
        return level;
    }

    private Iterate remeshed(Level level) {
        return level.motion.on(mesh.fitting(level.motion, looseness(level)));
    }

    private static double looseness(Level level) {
        return level.error > 10 * TRACKING ? GIVING_WAY : 1;
    }

    private Optional<Level> level(Mechanism own, Iterate guess, double weight, double tolerance) {
        MultipleShooting shooting = new MultipleShooting(own, cost, bounds, weight);
        return shooting.solve(guess, tolerance)
                .map(motion -> new Level(motion, weight, meanError(motion), shooting.bounded()));
    }

    private double meanError(Iterate motion) {
        double[] y = new double[model.signature().outputs().size()];
        double sum = 0;
        for (int k = 0; k < motion.intervals(); k++) {
            State middle = State.of(motion.state(k, 0.5));
            model.outputs(middle.q(), middle.v(), y);
            sum += motion.width(k)
                    * Math.pow(Vectors.distance(y, path.outputs(motion.times[k] + motion.width(k) / 2)), 2);
        }
        return Math.sqrt(sum / movingTime) / cost.extent;
    }

    private double growth(Iterate before, Iterate after) {
        double[] sizes = ShootingMesh.inputSizes(before, cost);
        double[] swings = after.inputSwings();
        return IntStream.range(0, sizes.length)
                .mapToDouble(j -> swings[j] / sizes[j])
                .max()
                .orElse(0);
    }

    private double change(Iterate before, Iterate after) {
        double[] sizes = ShootingMesh.inputSizes(after, cost);
        double change = 0;
        for (int k = 0; k < after.times.length; k++) {
            double[] earlier = before.inputAt(after.times[k]);
            for (int j = 0; j < sizes.length; j++) {
                change = Math.max(change, Math.abs(after.inputs[k][j] - earlier[j]) / sizes[j]);
            }
        }
        return change;
    }

    private PanelTable tabulate(Iterate motion) {
        int n = motion.coordinates();
        double[] q = rest.state().q();
        double[] v = new double[n];
        double[] a = new double[n];
        double[] multipliers = new double[model.signature().multiplierCount()];
        ConstraintManifold manifold = new ConstraintManifold(model, q);
        int channels = 2 * n + multipliers.length + motion.inputs[0].length;
        return PanelTable.tabulate(motion.times, channels, (point, t, row) -> {
            int k = Math.min(point / 4, motion.intervals() - 1);
            double share = point / 4.0 - k;
            double[] u = motion.input(k, share);
            Vectors.split(motion.state(k, share), q, v);
            if (multipliers.length > 0) {
                manifold.project(q, v);
                model.forwardDynamics(q, v, u, a, multipliers);
            }
            Vectors.join(q, v, row);
            System.arraycopy(multipliers, 0, row, 2 * n, multipliers.length);
            System.arraycopy(u, 0, row, channels - u.length, u.length);
        });
    }
}
