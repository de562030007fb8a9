package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The inverse as a law keeps it, and the size and pace of its move. Immutable. */
final class TabulatedPlan {
    /** Errors are measured against this many units of the outputs if nothing moves. */
    private static final double NO_MOVE = 0.1;

    /** The error of a law's tables on hardware, as a share of each quantity's swing, lies between these. */
    private static final double COARSEST_TABLE = 3e-5;

    private static final double FINEST_TABLE = 1e-8;

    /** Outputs within this share of the move count as having arrived. */
    private static final double ARRIVED = 1e-4;

    /** The channels are q, v, y and u. */
    final PanelTable table;

    final double size;
    final double pace;

    /** The largest magnitude of each input. */
    final double[] peaks;

    private final Signature signature;
    private final double duration;
    private final double tableShare;

    TabulatedPlan(Inverse inverse, Optional<Hardware> hardware) {
        signature = inverse.model().signature();
        duration = inverse.duration();
        PanelTable exact = pathOf(inverse);
        tableShare = hardware.isPresent() ? tableShare(exact, hardware.get().sensors(signature)) : 0;
        table = thinned(exact);

        double[] times = Arrays.stream(PanelTable.points(table.edges()))
                .filter(t -> t >= 0 && t <= duration)
                .toArray();
        double[][] outputs = Arrays.stream(times).mapToObj(this::outputs).toArray(double[][]::new);
        double farthest = Arrays.stream(outputs)
                .mapToDouble(y -> Vectors.distance(y, outputs[0]))
                .max()
                .orElse(0);
        size = farthest > 1e-9 ? farthest : NO_MOVE;
        double speed = IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] > 1e-6 * duration)
                .mapToDouble(i -> Vectors.distance(outputs[i], outputs[i - 1]) / (times[i] - times[i - 1]))
                .max()
                .orElse(0);
        pace = Math.max(speed / size, DesignProblem.SLOWEST_PACE / duration);

        peaks = new double[signature.inputs().size()];
        for (int row = 0; row < table.panels() * PanelTable.POINTS; row++) {
            double[] u = table.values(
                    row / PanelTable.POINTS, row % PanelTable.POINTS, table.channels() - peaks.length, peaks.length);
            Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(u[i])));
        }
    }

    PanelTable thinned(PanelTable fine) {
        return tableShare > 0 ? TableThinning.thinned(fine, tableShare) : fine;
    }

    double[] outputs(double t) {
        double[] y = new double[signature.outputs().size()];
        table.evaluate(t, 2 * signature.coordinates().size(), y);
        return y;
    }

    /** Returns whether the outputs stand still in the last fifth of the run, which gives errors time to die out. */
    boolean restsAtEnd() {
        // Two looks, since a path that keeps moving may pass its end by chance.
        return DoubleStream.of(0.8, 0.87)
                .allMatch(share -> Vectors.distance(outputs(share * duration), outputs(duration)) < ARRIVED * size);
    }

    /** Tabulates the path of an inverse, on its own mesh. */
    private static PanelTable pathOf(Inverse inverse) {
        Mechanism model = inverse.model();
        double[] y = new double[model.signature().outputs().size()];
        double[] u = new double[model.signature().inputs().size()];
        int channels = model.signature().states().size() + y.length + u.length;
        return PanelTable.tabulate(inverse.mesh(), channels, (point, t, row) -> {
            State state = inverse.state(t);
            model.outputs(state.q(), state.v(), y);
            inverse.input(t, u);
            Vectors.join(Vectors.concat(state.x(), y), u, row);
        });
    }

    /** Returns the finest sensor's error as a share of what it measures. */
    private double tableShare(PanelTable exact, List<Sensor> sensors) {
        SensorMap map =
                SensorMap.of(signature, sensors.stream().map(Sensor::name).toList());
        double share = COARSEST_TABLE;
        for (int i = 0; i < map.size(); i++) {
            int channel = map.stateIndex(i) >= 0
                    ? map.stateIndex(i)
                    : signature.states().size() + map.outputIndex(i);
            double swing = IntStream.range(0, exact.panels())
                    .mapToDouble(panel -> Math.abs(exact.value(panel, 2, channel) - exact.value(0, 0, channel)))
                    .max()
                    .orElse(0);
            share = swing > 0 ? Math.min(share, Math.sqrt(12 * sensors.get(i).variance()) / swing) : share;
        }
        return Math.max(FINEST_TABLE, share);
    }
}
