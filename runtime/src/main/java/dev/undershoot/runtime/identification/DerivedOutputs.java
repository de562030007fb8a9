package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds outputs that a logger computed from other columns. They share those columns' noise, and a filter that took them
 * for further sensors would conclude from their agreement that there is none.
 */
final class DerivedOutputs {
    /** A sensor of its own differs from the other columns by at least its own noise. */
    private static final double SHARED_NOISE = 0.5;

    private DerivedOutputs() {}

    static List<String> in(MotionLog log, Mechanism mechanism) {
        List<String> states = mechanism.signature().states();
        List<String> outputs = mechanism.signature().outputs();
        List<String> names = log.names();
        List<String> logged = outputs.stream()
                .filter(output -> names.contains(output) && !states.contains(output))
                .toList();
        if (logged.isEmpty()) {
            return logged;
        }
        Mechanism model = mechanism.copy();
        double[] times = log.times();
        double[][] columns = states.stream().map(log::column).toArray(double[][]::new);
        double[][] computed = new double[times.length][outputs.size()];
        for (int row = 0; row < times.length; row++) {
            int at = row;
            // A state that the log lacks is NaN, and so is each output that needs it.
            State state = State.of(
                    Arrays.stream(columns).mapToDouble(column -> column[at]).toArray());
            model.outputs(state.q(), state.v(), computed[row]);
        }
        return logged.stream()
                .filter(output -> {
                    double[] column = log.column(output);
                    double[] fromStates = IntStream.range(0, times.length)
                            .mapToDouble(row -> computed[row][outputs.indexOf(output)])
                            .toArray();
                    Channel difference = new Channel(times, Vectors.difference(column, fromStates));
                    Channel own = new Channel(times, column);
                    return 2 * difference.size() > own.size() && difference.noise() <= SHARED_NOISE * own.noise();
                })
                .toList();
    }
}
