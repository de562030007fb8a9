package dev.undershoot.runtime.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How one run departs from its reference and its plan over time, with what drives it. */
final class Deviations {
    /** A wrong speed at the start counts as the distance that it covers in this share of the run. */
    private static final double REACTION_SHARE = 0.2;

    /** Pre-actuation starts with a speed far below this share of the largest. */
    private static final double UNDER_WAY = 0.05;

    final Expectation expected;
    final Series times;

    /** y − y_ref. */
    final Series[] referenceErrors;

    /** y less its aim, which is y_ref unless the plan gives way. */
    final Series[] errors;

    /** q and v less their planned values, for each coordinate of the model; zero for one that the plant lacks. */
    final Series[] positions;

    final Series[] speeds;
    final Series[] commands;

    /** The commands less the planned inputs. */
    final Series[] corrections;

    private final Series[] references;
    private final Series[] disturbances;
    private final ObservationRows rows;
    private final Schedule schedule;
    private final Wiring wiring;
    private final InputSignals disturbance;
    private final double[] added;

    Deviations(Expectation expected, Schedule schedule, Wiring wiring, InputSignals disturbance) {
        this.expected = expected;
        this.schedule = schedule;
        this.wiring = wiring;
        this.disturbance = disturbance;
        int outputs = expected.moves.length;
        int coordinates = expected.travel.length / 2;
        int inputs = wiring.model().inputs().size();
        int plannedInputs = expected.hasPlan() ? inputs : 0;
        added = new double[disturbance.isEmpty() ? 0 : inputs];
        int width = 1 + (expected.givesWay ? 3 : 2) * outputs + 2 * coordinates + inputs + plannedInputs + added.length;
        rows = new ObservationRows(width, schedule.times.length);
        times = rows.take(1)[0];
        references = rows.take(outputs);
        errors = rows.take(outputs);
        referenceErrors = expected.givesWay ? rows.take(outputs) : errors;
        positions = rows.take(coordinates);
        speeds = rows.take(coordinates);
        commands = rows.take(inputs);
        corrections = rows.take(plannedInputs);
        disturbances = rows.take(added.length);
    }

    /** Notes the next observation, of the plant's q and v and the model's y and u. Past the end, the last plan holds. */
    void note(double t, double[] q, double[] v, double[] y, double[] u) {
        int row = Math.min(rows.count(), schedule.times.length - 1);
        int at = rows.add();
        double[] values = rows.values;
        values[at++] = t;
        double[] wanted = expected.rows;
        int from = row * expected.rowLength;
        int outputs = y.length;
        for (int i = 0; i < outputs; i++) {
            values[at + i] = wanted[from + i];
            values[at + outputs + i] = y[i] - wanted[from + outputs + i];
        }
        at += 2 * outputs;
        for (int i = 0; expected.givesWay && i < outputs; i++) {
            values[at++] = y[i] - wanted[from + i];
        }
        from += 2 * outputs;
        int n = positions.length;
        for (int i = 0; i < n; i++) {
            int own = wiring.plantCoordinate(i);
            if (own >= 0) {
                values[at + i] = q[own] - wanted[from + i];
                values[at + n + i] = v[own] - wanted[from + n + i];
            }
        }
        at += 2 * n;
        from += 2 * n;
        for (double command : u) {
            values[at++] = command;
        }
        for (int i = 0; i < corrections.length; i++) {
            values[at++] = u[i] - wanted[from + i];
        }
        if (added.length > 0) {
            disturbance.step(schedule.times[row], q, v, added);
            System.arraycopy(added, 0, values, at, added.length);
        }
    }

    /** Returns how far from its plan the run starts, in metres or radians. */
    double startOffset() {
        double reaction = Math.min(1, REACTION_SHARE * schedule.end());
        double offset = 0;
        for (Series error : errors) {
            offset = Math.max(offset, Math.abs(error.get(0)));
        }
        for (int i = 0; i < positions.length; i++) {
            offset = Math.max(offset, Math.max(Math.abs(positions[i].get(0)), reaction * Math.abs(speeds[i].get(0))));
        }
        return offset;
    }

    /** Returns whether the plant starts at rest in a coordinate that is planned to be moving already. */
    boolean restsWhileThePlanMoves() {
        int n = speeds.length;
        return IntStream.range(0, n)
                .anyMatch(i -> speeds[i].get(0) == -expected.firstState[n + i]
                        && Math.abs(speeds[i].get(0)) > UNDER_WAY * expected.travel[n + i]);
    }

    boolean disturbed() {
        return Stream.of(disturbances).anyMatch(series -> series.peak() > 0);
    }

    /** Returns those of the references and disturbances that change at all. */
    List<Series> drives() {
        List<Series> drives = new ArrayList<>();
        for (Series reference : references) {
            if (expected.largestMove > 0
                    && reference.span(0, times.size()) > Expectation.STILL * expected.largestMove) {
                drives.add(reference);
            }
        }
        Stream.of(disturbances)
                .filter(series -> series.span(0, times.size()) > 0)
                .forEach(drives::add);
        return drives;
    }
}
