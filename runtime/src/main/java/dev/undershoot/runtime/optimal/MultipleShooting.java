package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.BoundedSweep;
import dev.undershoot.runtime.linear.SquareRootSweep;
import dev.undershoot.runtime.linear.SquareRootSweep.Stage;
import dev.undershoot.runtime.linear.TangentFrame;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import dev.undershoot.runtime.mechanics.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Gauss–Newton steps on the tracking cost, at one weight and on one mesh. The first node stays as it is.
 *
 * <p>Where residuals remain, as with spare joints, Gauss–Newton may creep or circle. Each residual then aims at a share
 * of its last prediction instead of zero. That damps the search for the optimum and keeps its place, while the
 * equations of motion and all tracking that is possible still get whole Newton steps.
 */
final class MultipleShooting {
    private static final int ITERATIONS = 30;

    /** A step moves no coordinate by more than this, in radians or metres, or by this share of its whole swing. */
    private static final double LONGEST = 0.4;

    private static final double SHORTEST_SHARE = 0.01;

    /** Whole steps that shrink by less than this are creeping. */
    private static final double CREEPING = 0.5;

    /** A step after which the next is this much longer is taken back. */
    private static final double DIVERGING = 1.5;

    /** A coordinate keeps this share of its travel away from its bound, for it bulges between the nodes. */
    private static final double CLEARANCE = 1e-4;

    private final Mechanism model;
    private final TrackingCost cost;
    private final List<Bound> bounds;
    private final double weight;
    private final List<Bound> reached = new ArrayList<>();
    private double[][] targets = new double[0][];
    private double pull = 1;

    /** A whole step, and the residuals that it predicts. The linearised intervals are far larger, and are not kept. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Step(Iterate from, Iterate to, double[][] predicted) {}

    /** Uses the model as its own. */
    MultipleShooting(Mechanism model, TrackingCost cost, List<Bound> bounds, double weight) {
        this.model = model;
        this.cost = cost;
        this.bounds = bounds;
        this.weight = weight;
    }

    /** Returns whether a step would have passed a bound. */
    boolean bounded() {
        return !reached.isEmpty();
    }

    /** Returns the optimum next to a guess, once a step is below the tolerance, or nothing if none is found. */
    Optional<Iterate> solve(Iterate guess, double tolerance) {
        targets = IntStream.range(0, guess.intervals())
                .mapToObj(k -> cost.targets(guess, k))
                .toArray(double[][]::new);
        Step step = project(guess) ? stepFrom(guess, null) : null;
        double share = 1;
        for (int iteration = 0; step != null && iteration < ITERATIONS && share > SHORTEST_SHARE; iteration++) {
            Iterate whole = step.to;
            double[] units = units(whole);
            double length = distance(step.from, whole, units);
            if (length <= tolerance) {
                return project(whole) ? Optional.of(whole) : Optional.empty();
            }
            share = Math.min(share, LONGEST / turn(step.from, whole));
            Iterate trial = step.from.towards(whole, share);
            Step next = project(trial) ? stepFrom(trial, step) : null;
            double ratio = next == null ? Double.NaN : distance(trial, next.to, units) / length;
            if (share == 1 ? !(ratio < CREEPING) : !(ratio < 1)) {
                pull /= 3;
            }
            if (ratio < DIVERGING) {
                step = next;
                share = Math.min(1, ratio < 1 ? 2 * share : share);
            } else {
                share /= 3;
            }
        }
        return Optional.empty();
    }

    private @Nullable Step stepFrom(Iterate iterate, @Nullable Step last) {
        List<LinearInterval> intervals = new ArrayList<>();
        List<Stage> stages = new ArrayList<>();
        TangentFrame frame = TangentFrame.at(model, State.of(iterate.states[0]), cost.rate());
        SimpleMatrix basis = frame.basis();
        SimpleMatrix coordinates = frame.coordinates();
        LinearInterval.Builder builder = new LinearInterval.Builder(model, frame.size());
        for (int k = 0; k < iterate.intervals(); k++) {
            TangentFrame end = frame.movedTo(model, State.of(iterate.states[k + 1]));
            boolean turning = model.signature().multiplierCount() > 0;
            coordinates = turning ? end.coordinates() : coordinates;
            LinearInterval interval =
                    builder.linearize(iterate, k, basis, coordinates).orElse(null);
            if (interval == null) {
                return null;
            }
            double[][] residuals = cost.residuals(iterate, k, builder.outputs, interval.end, targets[k], weight);
            for (int i = 0; i < residuals.length && last != null; i++) {
                residuals[i][residuals[i].length - 1] -= (1 - pull) * last.predicted[k][i];
            }
            intervals.add(interval);
            stages.add(new Stage(residuals, interval.next));
            basis = turning ? end.basis() : basis;
            frame = end;
        }
        double[][] vectors = withinBounds(iterate, intervals, stages).orElse(null);
        if (vectors == null || !Arrays.stream(vectors).allMatch(Vectors::finite)) {
            return null;
        }
        double[][] predicted = new double[vectors.length][stages.get(0).residuals().length];
        for (int k = 0; k < vectors.length; k++) {
            for (int i = 0; i < predicted[k].length; i++) {
                predicted[k][i] = Vectors.dot(stages.get(k).residuals()[i], vectors[k])
                        + (last == null ? 0 : (1 - pull) * last.predicted[k][i]);
            }
        }
        return new Step(iterate, moved(iterate, intervals, vectors), predicted);
    }

    /** Takes in a bound only once a solution passes it, since most never matter. */
    private Optional<double[][]> withinBounds(Iterate iterate, List<LinearInterval> intervals, List<Stage> stages) {
        Optional<double[][]> solution = Optional.of(SquareRootSweep.solve(stages));
        List<Bound> held = new ArrayList<>();
        while (solution.isPresent()) {
            double[][] vectors = solution.get();
            List<Bound> passed = bounds.stream()
                    .filter(bound -> !held.contains(bound)
                            && IntStream.range(0, vectors.length)
                                    .anyMatch(k ->
                                            Vectors.dot(room(bound, iterate, k, intervals.get(k)), vectors[k]) < 0))
                    .toList();
            if (passed.isEmpty()) {
                break;
            }
            // Those of earlier steps are likely to matter again.
            Stream.concat(passed.stream(), reached.stream())
                    .filter(bound -> !held.contains(bound))
                    .forEach(held::add);
            passed.stream().filter(bound -> !reached.contains(bound)).forEach(reached::add);
            double[][][] rows = new double[vectors.length][][];
            Arrays.setAll(
                    rows,
                    k -> held.stream()
                            .map(bound -> room(bound, iterate, k, intervals.get(k)))
                            .toArray(double[][]::new));
            solution = BoundedSweep.solve(stages, rows, vectors);
        }
        return solution;
    }

    /** Returns the row that gives the distance from a bound at an interval's end. */
    private double[] room(Bound bound, Iterate iterate, int k, LinearInterval interval) {
        int input = bound.channel() - interval.end.length;
        if (input >= 0) {
            double[] change = interval.next[interval.next.length - iterate.inputs[0].length + input];
            double limit = bound.value() * (1 - CLEARANCE * CLEARANCE);
            return TrackingCost.scaled(change, limit - iterate.inputs[k + 1][input], -1 / bound.value());
        }
        double unit = bound.channel() < iterate.coordinates() ? cost.travel : Math.abs(bound.value());
        // A mechanism that starts on a bound, or beyond it, may stay there.
        double start = bound.excess(iterate.states[0][bound.channel()]);
        double shift =
                start > -2 * CLEARANCE * unit ? Math.max(0, start) + CLEARANCE * CLEARANCE * unit : -CLEARANCE * unit;
        return TrackingCost.scaled(
                interval.end[bound.channel()], bound.value() + bound.side() * shift, -bound.side() / unit);
    }

    private static Iterate moved(Iterate from, List<LinearInterval> intervals, double[][] vectors) {
        int m = from.inputs[0].length;
        Iterate to = new Iterate(from.times, from.coordinates(), m);
        to.inputs[0] = from.inputs[0];
        for (int k = 0; k < from.intervals(); k++) {
            double[] vector = vectors[k];
            to.states[k] = from.states[k].clone();
            to.accelerations[k] = from.accelerations[k].clone();
            intervals.get(k).apply(vector, to.states[k], to.accelerations[k]);
            for (int j = 0; j < m; j++) {
                to.inputs[k + 1][j] = from.inputs[k + 1][j] + (vector[j] + vector[vector.length - 1 - m + j]);
            }
        }
        to.states[from.intervals()] = to.state(from.intervals() - 1, 1);
        return to;
    }

    private boolean project(Iterate iterate) {
        if (model.signature().multiplierCount() == 0) {
            return true;
        }
        double[] q = State.of(iterate.states[0]).q();
        double[] v = new double[q.length];
        ConstraintManifold manifold = new ConstraintManifold(model, q);
        for (int k = 1; k < iterate.states.length; k++) {
            Vectors.split(iterate.states[k], q, v);
            if (!manifold.project(q, v)) {
                return false;
            }
            Vectors.join(q, v, iterate.states[k]);
        }
        return true;
    }

    /** Returns the sizes against which changes of (q, u) are measured. */
    private double[] units(Iterate iterate) {
        double[] swings = Arrays.copyOf(iterate.stateSwings(), iterate.coordinates());
        Arrays.setAll(swings, i -> Math.max(swings[i], cost.travel));
        return Vectors.concat(swings, ShootingMesh.inputSizes(iterate, cost));
    }

    private static double distance(Iterate a, Iterate b, double[] units) {
        int n = a.coordinates();
        double distance = 0;
        for (int k = 0; k < a.times.length; k++) {
            for (int i = 0; i < units.length; i++) {
                double change = i < n ? a.states[k][i] - b.states[k][i] : a.inputs[k][i - n] - b.inputs[k][i - n];
                distance = Math.max(distance, Math.abs(change) / units[i]);
            }
        }
        return distance;
    }

    private static double turn(Iterate from, Iterate to) {
        double[] units = Arrays.copyOf(from.stateSwings(), from.coordinates());
        Arrays.setAll(units, i -> Math.max(1, units[i]));
        return distance(from, to, units);
    }
}
