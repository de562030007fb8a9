package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.SteadyState;
import dev.undershoot.runtime.analysis.TrackingStructure;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.bvp.StoredTableCheck;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.optimal.OptimalTracking;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Sets the optimal feedforward up, finds a guess from which it converges, and says how near it came. */
final class OptimalInversion {
    /** An error below this share of the move counts as exact tracking. */
    static final double EXACT = 1e-5;

    /** The horizon goes on by this share of the duration, so that its free end does not shape the run. */
    private static final double OVERRUN = 0.25;

    /** Slow motion starts this many times slower, and is sped up by at least this factor at a time. */
    private static final double SLOWEST = 4;

    private static final double LEAST_GAIN = 1.05;

    /** Dry friction's steep turns leave a tenth of this, and smooth motion a thousandth. */
    private static final double WORST_RESIDUAL = 0.03;

    private final Mechanism model;
    private final Signature signature;
    private final OutputPath path;
    private final Feedforward settings;
    private final MotionBounds limits;
    private final SteadyState rest;
    private final TrackingStructure structure;
    private final List<Complex> unstableZeros;
    private final Horizon horizon;
    private final OptimalTracking problem;
    private final double[] times;
    private final List<SteadyState> poses;

    OptimalInversion(Mechanism model, OutputPath path, Feedforward settings, State guess, MotionBounds limits) {
        this.model = model.copy();
        this.path = path;
        this.settings = settings;
        this.limits = limits;
        signature = model.signature();
        State start = path.restAtStart(model, guess);
        double[] y = new double[signature.outputs().size()];
        this.model.outputs(start.q(), start.v(), y);
        rest = SteadyState.near(model, y, start)
                .orElseThrow(() -> new NoSolutionException("The optimal feedforward starts from a steady state, and "
                        + signature.name() + " has none with " + Text.assignments(signature.outputs(), y)
                        + ". Start at a pose that constant inputs can hold"));
        structure = TrackingStructure.at(model, rest);
        unstableZeros = structure.unstableZeros();
        horizon = Horizon.of(settings, path, unstableZeros, OVERRUN * path.duration());
        problem = problem(1);
        times = problem.guessTimes();
        poses = poses(times);
    }

    Inverse solve() {
        return solveDirectly()
                .or(() -> fromExactInverse().map(this::inverse))
                .orElseGet(() -> inverse(fromSlowMotion()));
    }

    /** Tries only the guess that passes through the poses at rest. */
    Optional<Inverse> solveDirectly() {
        limits.passedAtRest(rest.input()).ifPresent(peak -> {
            throw failure(peak.holdingMessage(), 1, 0, peak.name());
        });
        requireReach();
        return problem.solve(guess(times, poses, 1), this::sound).map(this::inverse);
    }

    /** Near a singular pose, a motion can meet the equations at the mesh's points alone. */
    private boolean sound(PanelTable table) {
        return Inverse.of(model, InversionMethod.OPTIMAL, table, path, 0).residual() < WORST_RESIDUAL
                && StoredTableCheck.motion(model, table).isEmpty();
    }

    private Inverse inverse(PanelTable table) {
        Inverse inverse = Inverse.of(model, InversionMethod.OPTIMAL, table, path, table.edges()[0]);
        return inverse.noting(horizon.notices()).noting(shortfall(inverse));
    }

    private OptimalTracking problem(double slowness) {
        double start = settings.preactuation ? horizon.start() : 0;
        return new OptimalTracking(
                model, path.slowedBy(slowness), rest, limits.bounds(), slowness * start, slowness * horizon.end());
    }

    /** Returns a steady state for each time, as near to the path as it gets. */
    private List<SteadyState> poses(double[] times) {
        List<SteadyState> poses = new ArrayList<>(List.of(rest));
        for (int k = 1; k < times.length; k++) {
            SteadyState last = poses.get(k - 1);
            double[] q = last.state().q();
            Vectors.addScaled(q, times[k] - times[k - 1], last.state().v(), q);
            boolean same = Arrays.equals(q, last.state().q())
                    && Arrays.equals(path.outputs(times[k]), path.outputs(times[k - 1]));
            poses.add(
                    same
                            ? last
                            : SteadyState.near(
                                            model,
                                            path.outputs(times[k]),
                                            new State(q, last.state().v()))
                                    .orElse(last));
        }
        return poses;
    }

    /** A path that ends where the mechanism cannot be is a mistake, unless it has outputs that must give way anyhow. */
    private void requireReach() {
        int first = poses.size();
        while (first > 1 && !poses.get(first - 1).onTarget()) {
            first--;
        }
        if (first < poses.size()
                && path.restsFrom() <= horizon.end()
                && structure.unreached().isEmpty()) {
            double t = times[first];
            throw failure(InversionFailure.noEquilibrium(signature, path, t), first, t, fastestOutput(t));
        }
    }

    /** Returns rows (q, v, u) that pass through the poses, at a multiple of their times. */
    private static List<double[]> guess(double[] times, List<SteadyState> poses, double slowness) {
        return IntStream.range(0, times.length)
                .mapToObj(k -> {
                    int before = Math.max(0, k - 1);
                    int after = Math.min(times.length - 1, k + 1);
                    double[] way = Vectors.difference(
                            poses.get(after).state().q(),
                            poses.get(before).state().q());
                    Arrays.setAll(way, i -> way[i] / (slowness * (times[after] - times[before])));
                    return Vectors.concat(
                            Vectors.concat(poses.get(k).state().q(), way),
                            poses.get(k).input());
                })
                .toList();
    }

    /** Returns the rows (q, v, u) of a motion that is played faster by a factor. */
    private List<double[]> guess(double[] times, PanelTable table, double factor) {
        int n = signature.coordinates().size();
        return Arrays.stream(times)
                .mapToObj(t -> {
                    double[] x = new double[2 * n];
                    double[] u = new double[signature.inputs().size()];
                    table.evaluate(factor * t, 0, x);
                    table.evaluate(factor * t, table.channels() - u.length, u);
                    Arrays.setAll(x, i -> i < n ? x[i] : factor * x[i]);
                    return Vectors.concat(x, u);
                })
                .toList();
    }

    /** Poses at rest say nothing of a vehicle's heading, but the exact inverse does, where there is one. */
    private Optional<PanelTable> fromExactInverse() {
        if (!signature.trackable() || settings.method != InversionMethod.OPTIMAL) {
            return Optional.empty();
        }
        try {
            PanelTable exact = new ExactInversion(model, path, settings, rest.state(), ExactInversion.ROUGH)
                    .solve()
                    .table();
            return problem.solve(guess(times, exact, 1), this::sound);
        } catch (NoSolutionException | SetupException none) {
            return Optional.empty();
        }
    }

    private PanelTable fromSlowMotion() {
        double slowness = SLOWEST;
        OptimalTracking slow = problem(slowness);
        double[] slowTimes =
                Arrays.stream(slow.guessTimes()).map(t -> t / SLOWEST).toArray();
        double hardest = hardest();
        PanelTable table = slow.sketch(guess(slowTimes, poses(slowTimes), slowness))
                .orElseThrow(() -> failure(
                        "The optimal feedforward does not converge, even in slow motion"
                                + (structure.unreached().isEmpty()
                                        ? ""
                                        : "; at rest the inputs cannot steer " + Text.listed(structure.unreached()))
                                + ". Try a smaller move, or start at a pose nearer to it",
                        poses.size(),
                        hardest,
                        fastestOutput(hardest)));
        for (double gain = Math.sqrt(2); gain > LEAST_GAIN; ) {
            double next = slowness < LEAST_GAIN * gain ? 1 : slowness / gain;
            OptimalTracking faster = next == 1 ? problem : problem(next);
            List<double[]> guess = guess(faster.guessTimes(), table, slowness / next);
            Optional<PanelTable> found = next == 1 ? faster.solve(guess, this::sound) : faster.sketch(guess);
            if (found.isEmpty()) {
                gain = Math.sqrt(gain);
            } else if (next == 1) {
                return found.get();
            } else {
                table = found.get();
                slowness = next;
            }
        }
        List<double[]> states = guess(times, table, slowness).stream()
                .map(row -> Arrays.copyOf(row, 2 * signature.coordinates().size()))
                .toList();
        throw new InversionFailure(
                "The optimal feedforward does not converge; the reference bends most near t = " + Text.brief(hardest)
                        + " s. It does at " + (int) (100 / slowness) + " % of the speed, so slow the move down",
                InversionFailure.trajectory(model, path, times, states),
                hardest,
                fastestOutput(hardest),
                1 / slowness);
    }

    /** Returns the time at which the path's velocity changes most. */
    private double hardest() {
        double[] changes = new double[times.length - 1];
        Arrays.setAll(
                changes, k -> Vectors.distance(velocity(times[k]), velocity(times[k + 1])) / (times[k + 1] - times[k]));
        return times[Vectors.indexOfLargest(changes)];
    }

    private double[] velocity(double t) {
        int count = signature.outputs().size();
        return Arrays.copyOfRange(path.derivatives(t), count, 2 * count);
    }

    private String fastestOutput(double t) {
        return signature.outputs().get(Vectors.indexOfLargest(velocity(t)));
    }

    private InversionFailure failure(String message, int posesReached, double t, String quantity) {
        List<double[]> states =
                poses.stream().limit(posesReached).map(pose -> pose.state().x()).toList();
        return new InversionFailure(message, InversionFailure.trajectory(model, path, times, states), t, quantity, 0);
    }

    /** Says how near the motion came to the path, and why no nearer. */
    private List<String> shortfall(Inverse inverse) {
        List<String> notices = new ArrayList<>();
        path.roughness()
                .ifPresent(
                        cause -> notices.add(
                                "The reference is too rough for this mechanism: " + cause
                                        + ". The feedforward rounds it off. A smoother expression, or waypoints, would need less input."));
        double t = inverse.timeOfPathError();
        double error = inverse.pathErrorAt(t);
        double extent = path.extent();
        if (error > EXACT * extent) {
            notices.add("The feedforward misses the reference by up to " + Text.brief(error) + " ("
                    + Text.rounded(100 * error / extent, 2) + " % of the move), at t = " + Text.brief(t) + " s. "
                    + causeOfShortfall(inverse) + ".");
        }
        return notices;
    }

    private String causeOfShortfall(Inverse inverse) {
        List<String> held = limits.reachedBy(inverse.table());
        if (!held.isEmpty()) {
            return "It keeps " + String.join(", and ", held);
        } else if (!structure.unreached().isEmpty()) {
            return "At rest, the inputs cannot steer " + Text.listed(structure.unreached())
                    + " apart from the other outputs";
        } else if (path.roughness().isPresent()) {
            return "That is the rounding";
        } else if (!unstableZeros.isEmpty() && inverse.start() > Horizon.lead(unstableZeros) / -2) {
            return "Exact tracking needs more pre-actuation than it is allowed";
        }
        return problem.impulsive()
                ? "Following it more nearly takes far larger inputs, so it is too rough or too fast for this mechanism"
                : "No nearer motion was found; a slower move may have one";
    }
}
