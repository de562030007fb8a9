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
    private final Schedule schedule;
    private final Wiring wiring;
    private final InputSignals disturbance;
    private final double[] added;

    Deviations(Expectation expected, Schedule schedule, Wiring wiring, InputSignals disturbance) {
        this.expected = expected;
        this.schedule = schedule;
        this.wiring = wiring;
        this.disturbance = disturbance;
        int capacity = schedule.times.length;
        int inputs = wiring.model().inputs().size();
        times = new Series(capacity);
        errors = Series.several(expected.moves.length, capacity);
        referenceErrors = expected.givesWay ? Series.several(errors.length, capacity) : errors;
        references = Series.several(errors.length, capacity);
        positions = Series.several(expected.travel.length / 2, capacity);
        speeds = Series.several(positions.length, capacity);
        commands = Series.several(inputs, capacity);
        corrections = Series.several(expected.hasPlan() ? inputs : 0, capacity);
        added = new double[disturbance.isEmpty() ? 0 : inputs];
        disturbances = Series.several(added.length, capacity);
    }

    /** Notes the next observation, of the plant's q and v and the model's y and u. Past the end, the last plan holds. */
    void note(double t, double[] q, double[] v, double[] y, double[] u) {
        int row = Math.min(times.size(), schedule.times.length - 1);
        times.add(t);
        for (int i = 0; i < errors.length; i++) {
            references[i].add(schedule.reference[row][i]);
            errors[i].add(y[i] - expected.aims[row][i]);
            if (expected.givesWay) {
                referenceErrors[i].add(y[i] - schedule.reference[row][i]);
            }
        }
        for (int i = 0; i < positions.length; i++) {
            int at = wiring.plantCoordinate(i);
            positions[i].add(at < 0 ? 0 : q[at] - expected.states[row][i]);
            speeds[i].add(at < 0 ? 0 : v[at] - expected.states[row][positions.length + i]);
        }
        for (int i = 0; i < commands.length; i++) {
            commands[i].add(u[i]);
        }
        for (int i = 0; i < corrections.length; i++) {
            corrections[i].add(u[i] - expected.inputs[row][i]);
        }
        if (added.length > 0) {
            disturbance.step(schedule.times[row], q, v, added);
            for (int i = 0; i < added.length; i++) {
                disturbances[i].add(added[i]);
            }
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
                .anyMatch(i -> speeds[i].get(0) == -expected.states[0][n + i]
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
