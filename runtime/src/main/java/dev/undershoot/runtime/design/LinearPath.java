package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.linear.RiccatiSweep;
import dev.undershoot.runtime.linear.RiccatiSweep.Solution;
import dev.undershoot.runtime.linear.RiccatiSweep.Stage;
import dev.undershoot.runtime.linear.TangentFrame;
import dev.undershoot.runtime.mechanics.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** A path as a list of stations, which lie close where its linearisation changes quickly. */
final class LinearPath {
    /** A new station starts once a Jacobian has changed by this share of its largest size. Gains are interpolated between. */
    private static final double CHANGE = 0.025;

    /** A path that would need more stations than this gets a coarser measure of change. */
    private static final int MOST_STATIONS = 500;

    /** LQR gains change ahead of the model, so even a quiet stretch is cut into pieces of this share of the run. */
    private static final double LONGEST = 1.0 / 16;

    /** The linearisation is looked at no more often than this, however fine the mesh. */
    private static final int MOST_LOOKS = 2000;

    private static final int FEWEST_LOOKS = 256;

    /** A search tries its margins at this many stations, and only its winner at all of them. */
    private static final int KEY_STATIONS = 4;

    /** Below this share of its highest speed a mechanism counts as standing still. */
    private static final double STILL = 1e-2;

    /** A motion is steady if A changes by less than this share between the last two stations. */
    private static final double STEADY = 1e-4;

    final List<Station> stations = new ArrayList<>();
    final double[] times;

    /** The time of the first station from which on the mechanism stands still after a move, or infinity. */
    final double stillFrom;

    /** Whether the mechanism may stay for good as it is at the end: at rest, or in a steady motion. */
    final boolean endsSteadily;

    /** Takes a model without friction, and a table of its q, v, y and u. */
    LinearPath(Mechanism model, PanelTable path, double start, double end, double pace) {
        times = stationTimes(model, path, start, end);
        int n = model.signature().coordinates().size();
        TangentFrame frame = null;
        for (int k = 0; k < times.length; k++) {
            double[] planned = planned(path, times[k]);
            State state = State.of(Arrays.copyOf(planned, 2 * n));
            frame = frame == null ? TangentFrame.at(model, state, pace) : frame.movedTo(model, state);
            double[] mass = new double[n * n];
            model.massMatrix(state.q(), mass);
            double span = (times[Math.min(k + 1, times.length - 1)] - times[Math.max(0, k - 1)]) / 2;
            stations.add(new Station(
                    k,
                    times[k],
                    span,
                    state,
                    planned,
                    LocalModel.at(model, state, input(model, planned), frame),
                    Matrices.of(n, n, mass)));
        }
        double still =
                STILL * stations.stream().mapToDouble(LinearPath::speed).max().orElse(0);
        stillFrom = stillFrom(still);
        SimpleMatrix before = stations.get(stations.size() - 2).local().a();
        endsSteadily =
                speed(last()) <= still || last().local().a().minus(before).normF() <= STEADY * before.normF();
    }

    Station first() {
        return stations.get(0);
    }

    Station last() {
        return stations.get(stations.size() - 1);
    }

    /**
     * Sweeps the Riccati recursion over the path, and returns the solution at each station's own time. One that is off by
     * half a stretch would not cancel between the coordinates, as the gains of a crane must.
     *
     * @param stages one step for each station
     * @param step the length of that step
     * @param forward whether the recursion runs with time, as a filter's does
     * @param settling how long the station at which the recursion sets out lasts
     */
    List<Solution> sweep(List<Stage> stages, double step, boolean forward, double settling) {
        int count = stations.size();
        List<Stage> halves = new ArrayList<>();
        long done = 0;
        for (int i = 0; i < count; i++) {
            int k = forward ? count - 1 - i : i;
            int next = forward ? k - 1 : k + 1;
            double origin = times[forward ? count - 1 : 0];
            long station = Math.round(Math.abs(times[k] - origin) / step);
            double end =
                    Math.abs(times[k] - origin) + (i == count - 1 ? settling : Math.abs(times[next] - times[k]) / 2);
            // A stretch shorter than a step still takes one, and those after it give the time back.
            halves.add(stages.get(k).repeated(Math.max(0, station - done)));
            done = Math.max(done, station);
            halves.add(stages.get(k).repeated(Math.max(1, Math.round(end / step) - done)));
            done += halves.get(halves.size() - 1).repeats();
        }
        List<Solution> solutions =
                RiccatiSweep.backward(halves, stages.get(0).q().scale(0));
        return IntStream.range(0, count)
                .mapToObj(k -> solutions.get(2 * (forward ? count - 1 - k : k) + 1))
                .toList();
    }

    /** Returns both ends and a few stations between. */
    List<Station> keyStations() {
        return spread(KEY_STATIONS);
    }

    /** Returns both ends and stations between, up to a count. */
    List<Station> spread(int count) {
        return IntStream.range(0, count)
                .map(i -> i * (stations.size() - 1) / (count - 1))
                .distinct()
                .mapToObj(stations::get)
                .toList();
    }

    private double stillFrom(double still) {
        int first = stations.size();
        while (first > 0 && speed(stations.get(first - 1)) < still) {
            first--;
        }
        return first < stations.size() && still > 1e-9 ? times[first] : Double.POSITIVE_INFINITY;
    }

    private static double speed(Station station) {
        return Vectors.largest(station.state().v());
    }

    private static double[] stationTimes(Mechanism model, PanelTable path, double start, double end) {
        double[] points = PanelTable.points(path.edges());
        int stride = points.length / MOST_LOOKS + 1;
        double[] looks = DoubleStream.concat(
                        IntStream.range(0, points.length / stride)
                                .mapToDouble(i -> points[i * stride])
                                .filter(t -> t > start && t < end),
                        IntStream.rangeClosed(0, FEWEST_LOOKS)
                                .mapToDouble(i -> i == FEWEST_LOOKS ? end : start + (end - start) * i / FEWEST_LOOKS))
                .sorted()
                .distinct()
                .toArray();
        double[][][] jacobians = Arrays.stream(looks)
                .mapToObj(t -> jacobians(model, planned(path, t)))
                .toArray(double[][][]::new);
        // Damping matters only beside the natural rates, and stiffness only beside the pace of the run.
        double[] sizes = new double[jacobians[0].length];
        Arrays.stream(jacobians)
                .forEach(blocks -> Arrays.setAll(sizes, i -> Math.max(sizes[i], Vectors.norm(blocks[i]))));
        sizes[0] = Math.max(sizes[0], 100 / ((end - start) * (end - start)));
        sizes[1] = Math.max(sizes[1], Math.sqrt(sizes[0]));
        double[] times;
        double share = CHANGE;
        do {
            times = whereChanged(looks, jacobians, sizes, share);
            share *= 1.5;
        } while (times.length > MOST_STATIONS);
        return times;
    }

    private static double[] whereChanged(double[] looks, double[][][] jacobians, double[] sizes, double share) {
        double start = looks[0];
        double end = looks[looks.length - 1];
        DoubleStream.Builder times = DoubleStream.builder().add(start);
        for (int k = 1, last = 0; k < looks.length; k++) {
            boolean changed = looks[k] - looks[last] >= LONGEST * (end - start) || k == looks.length - 1;
            for (int i = 0; i < sizes.length; i++) {
                changed |= Vectors.distance(jacobians[k][i], jacobians[last][i]) > share * sizes[i];
            }
            if (changed) {
                times.add(looks[k]);
                last = k;
            }
        }
        return times.build().toArray();
    }

    /** Returns the derivatives of v̇ by q, v and u, of y, and of the constraints by v. */
    private static double[][] jacobians(Mechanism model, double[] planned) {
        Signature signature = model.signature();
        int n = signature.coordinates().size();
        State state = State.of(Arrays.copyOf(planned, 2 * n));
        double[] u = input(model, planned);
        double[][] blocks = {
            new double[n * n],
            new double[n * n],
            new double[n * u.length],
            Matrices.flat(LocalModel.outputJacobian(model, state)),
            new double[signature.constraints().size() * n],
            new double[signature.velocityConstraints().size() * n]
        };
        model.forwardDynamicsJacobians(state.q(), state.v(), u, blocks[0], blocks[1], blocks[2]);
        model.constraints(state.q(), new double[signature.constraints().size()], blocks[4]);
        model.velocityConstraints(
                state.q(), blocks[5], new double[signature.velocityConstraints().size()]);
        return blocks;
    }

    private static double[] planned(PanelTable path, double t) {
        double[] planned = new double[path.channels()];
        path.evaluate(t, 0, planned);
        return planned;
    }

    private static double[] input(Mechanism model, double[] planned) {
        return Arrays.copyOfRange(
                planned, planned.length - model.signature().inputs().size(), planned.length);
    }
}
