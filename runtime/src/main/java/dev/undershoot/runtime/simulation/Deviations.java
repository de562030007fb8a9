package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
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

    /** q less its planned value, for each coordinate of the model; zero for one that the plant lacks. */
    final Series[] positions;

    /** What shows whether a coordinate runs away: its position's series or, for a cyclic one, the same of its speed. */
    final Series[] trends;

    final Series[] commands;

    /** The commands less the planned inputs. */
    final Series[] corrections;

    private final Series[] references;
    private final Series[] disturbances;
    private final ObservationRows rows;
    private final Schedule schedule;
    private final InputSignals disturbance;
    private final double[] added;

    /** For each coordinate of the model, where the plant has it, or −1. */
    private final int[] places;

    private final int[] cyclic;
    private final double[] firstSpeeds;

    Deviations(Expectation expected, Schedule schedule, Wiring wiring, InputSignals disturbance) {
        this.expected = expected;
        this.schedule = schedule;
        this.disturbance = disturbance;
        int outputs = expected.moves.length;
        int coordinates = expected.kinds.length;
        int inputs = wiring.model().inputs().size();
        int plannedInputs = expected.hasPlan() ? inputs : 0;
        places = IntStream.range(0, coordinates).map(wiring::plantCoordinate).toArray();
        cyclic = IntStream.range(0, coordinates)
                .filter(i -> expected.kinds[i] == CoordinateKind.CYCLIC && places[i] >= 0)
                .toArray();
        firstSpeeds = new double[coordinates];
        added = new double[disturbance.isEmpty() ? 0 : inputs];
        int width = 1
                + (expected.givesWay ? 3 : 2) * outputs
                + coordinates
                + cyclic.length
                + inputs
                + plannedInputs
                + added.length;
        rows = new ObservationRows(width, schedule.times.length);
        times = rows.take(1)[0];
        references = rows.take(outputs);
        errors = rows.take(outputs);
        referenceErrors = expected.givesWay ? rows.take(outputs) : errors;
        positions = rows.take(coordinates);
        trends = positions.clone();
        for (int i : cyclic) {
            trends[i] = rows.take(1)[0];
        }
        commands = rows.take(inputs);
        corrections = rows.take(plannedInputs);
        disturbances = rows.take(added.length);
    }

    /**
     * Notes the next observation, of the plant's q and v and the model's y and u. Past the end, the last plan holds.
     *
     * @return the largest magnitude of its errors
     */
    double note(double t, double[] q, double[] v, double[] y, double[] u) {
        int row = rows.count() < schedule.times.length ? rows.count() : schedule.times.length - 1;
        int at = rows.add();
        double[] values = rows.values;
        values[at++] = t;
        double[] wanted = expected.rows;
        int from = row * expected.rowLength;
        int outputs = y.length;
        double largest = 0;
        for (int i = 0; i < outputs; i++) {
            double error = y[i] - wanted[from + outputs + i];
            values[at + i] = wanted[from + i];
            values[at + outputs + i] = error;
            largest = Vectors.larger(Math.abs(error), largest);
        }
        at += 2 * outputs;
        for (int i = 0; expected.givesWay && i < outputs; i++) {
            values[at++] = y[i] - wanted[from + i];
        }
        from += 2 * outputs;
        int[] own = places;
        for (int i = 0; i < own.length; i++, at++, from++) {
            if (own[i] >= 0) {
                values[at] = q[own[i]] - wanted[from];
            }
        }
        for (int i : cyclic) {
            values[at++] = v[own[i]] - wanted[from + i];
        }
        for (int i = 0; row == 0 && i < own.length; i++) {
            firstSpeeds[i] = own[i] < 0 ? 0 : v[own[i]] - wanted[from + i];
        }
        from += own.length;
        int planned = corrections.length;
        for (int i = 0; i < u.length; i++, at++) {
            values[at] = u[i];
            if (planned > 0) {
                values[at + planned] = u[i] - wanted[from + i];
            }
        }
        if (added.length > 0) {
            disturbance.step(schedule.times[row], q, v, added);
            System.arraycopy(added, 0, values, at + planned, added.length);
        }
        return largest;
    }

    /** Returns how far from its plan the run starts, in metres or radians. */
    double startOffset() {
        double reaction = Math.min(1, REACTION_SHARE * schedule.end());
        double offset = 0;
        for (Series error : errors) {
            offset = Math.max(offset, Math.abs(error.get(0)));
        }
        for (int i = 0; i < positions.length; i++) {
            offset = Math.max(offset, Math.max(Math.abs(positions[i].get(0)), reaction * Math.abs(firstSpeeds[i])));
        }
        return offset;
    }

    /** Returns whether the plant starts at rest in a coordinate that is planned to be moving already. */
    boolean restsWhileThePlanMoves() {
        int n = firstSpeeds.length;
        return IntStream.range(0, n)
                .anyMatch(i -> firstSpeeds[i] == -expected.firstState[n + i]
                        && Math.abs(firstSpeeds[i]) > UNDER_WAY * expected.travel[n + i]);
    }

    boolean disturbed() {
        return Stream.of(disturbances).anyMatch(series -> series.peak() > 0);
    }

    /** Returns those of the references and disturbances that change at all. */
    List<Series> drives() {
        List<Series> drives = new ArrayList<>();
        for (Series reference : references) {
            if (expected.largestMove > 0 && reference.span() > Expectation.STILL * expected.largestMove) {
                drives.add(reference);
            }
        }
        Stream.of(disturbances).filter(series -> series.span() > 0).forEach(drives::add);
        return drives;
    }
}
