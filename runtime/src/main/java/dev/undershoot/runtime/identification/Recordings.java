package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All logs made ready for the filter: without spikes, cut at long gaps, and with their inputs as the plant got them. */
final class Recordings {
    /** The rows are dealt into this many blocks, for the deviations and the validation. */
    static final int BLOCKS = 24;

    /** Fewer rows than this hardly settle the state that they start in. */
    private static final int FEWEST_ROWS = 12;

    /** The smoother keeps two matrices for each row of a stretch, so a longer one is cut. */
    private static final int MOST_ROWS = 20_000;

    /** In usual spacings of the rows: a gap from which on the input is in doubt, and one that nothing bridges. */
    private static final double SHORT_GAP = 1.75;

    private static final double LONG_GAP = 25;

    /** The share of the rows from which on gaps in the inputs are worth a word. */
    private static final double MANY_GAPS = 0.05;

    final List<MotionLog> logs;
    final List<String> sensors;

    /** The sensors whose readings may count their turns otherwise than the model. */
    final Set<String> wrapping;

    final List<Stretch> stretches = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    final Hardware hardware;

    private final Signature signature;
    private final double period;
    private int rows;

    /** The period is that of {@link AppliedInput}. */
    Recordings(Mechanism model, List<MotionLog> logs, Hardware hardware, double period) {
        this.logs = logs;
        this.hardware = hardware;
        this.period = period;
        signature = model.signature();
        List<String> readable = Stream.concat(signature.states().stream(), signature.outputs().stream())
                .distinct()
                .toList();
        logs.forEach(log -> requireColumns(log, readable));
        sensors = readable.stream()
                .filter(name -> logs.stream().anyMatch(log -> log.names().contains(name)))
                .toList();
        wrapping = WrappingOutputs.among(sensors, model);
        for (int i = 0; i < logs.size(); i++) {
            cut(i, readings(model, logs.get(i)));
        }
    }

    int rows() {
        return rows;
    }

    int blockOf(Stretch stretch, int row) {
        return (int) ((long) (stretch.first() + row) * BLOCKS / rows);
    }

    /** A quarter of the blocks, in three pairs that are spread over the logs, is kept for the validation. */
    static boolean heldOut(int block) {
        return block / 2 % 4 == 2;
    }

    static boolean fittedFirst(int block) {
        return !heldOut(block);
    }

    /** Tells whether the user has said when the inputs act. */
    boolean timed() {
        return period > 0 || !hardware.equals(new Hardware());
    }

    /** Returns the usual time from one row to the next. */
    double spacing() {
        return stretches.stream()
                .mapToDouble(stretch -> medianSpacing(stretch.times()))
                .average()
                .orElseThrow();
    }

    private void requireColumns(MotionLog log, List<String> readable) {
        for (String name : log.names()) {
            if (!readable.contains(name) && !signature.inputs().contains(name)) {
                throw log.refusal("has the column " + name + ", which " + signature.name() + " lacks. Choose from "
                        + String.join(", ", readable) + " and the inputs");
            }
        }
        for (String input : signature.inputs()) {
            if (new Channel(log.times(), log.column(input)).size() < 2) {
                throw log.refusal("has no values of the input " + input + ". Add them, as zeros if it was off");
            }
        }
        if (log.names().stream().noneMatch(readable::contains)) {
            throw log.refusal("has no readings. Give a column for any of " + String.join(", ", readable));
        }
    }

    private double[][] readings(Mechanism model, MotionLog log) {
        double[] times = log.times();
        double[][] readings = sensors.stream().map(log::column).toArray(double[][]::new);
        for (String output : DerivedOutputs.in(log, model)) {
            notices.add("In " + log.name() + ", " + output + " only repeats other columns, and was left out.");
            Arrays.fill(readings[sensors.indexOf(output)], Double.NaN);
        }
        for (int sensor = 0; sensor < readings.length; sensor++) {
            int[] spikes = new Channel(times, readings[sensor]).spikes();
            if (spikes.length > 0) {
                notices.add("In " + log.name() + ", " + sensors.get(sensor) + " has "
                        + Text.count(spikes.length, "lone spike") + ", from t = " + Text.rounded(times[spikes[0]], 6)
                        + " s on, which the fit left out.");
            }
            for (int row : spikes) {
                readings[sensor][row] = Double.NaN;
            }
        }
        return readings;
    }

    private void cut(int index, double[][] readings) {
        MotionLog log = logs.get(index);
        double[] times = log.times();
        AppliedInput[] inputs = signature.inputs().stream()
                .map(name -> new AppliedInput(times, log.column(name), hardware.actuator(name), period))
                .toArray(AppliedInput[]::new);
        double[] usual = signature.inputs().stream()
                .map(log::column)
                .mapToDouble(column -> medianSpacing(IntStream.range(0, times.length)
                        .filter(row -> !Double.isNaN(column[row]))
                        .mapToDouble(row -> times[row])
                        .toArray()))
                .toArray();
        double spacing = medianSpacing(times);
        double[][] doubts = new double[inputs.length][times.length];
        int before = stretches.size();
        int bridged = 0;
        int from = 0;
        for (int row = 1; row <= times.length; row++) {
            boolean broken = row == times.length || times[row] - times[row - 1] > LONG_GAP * spacing;
            for (int i = 0; i < inputs.length && !broken; i++) {
                double middle = (times[row - 1] + times[row]) / 2;
                double span = inputs[i].spanAround(middle);
                broken = span > LONG_GAP * usual[i];
                doubts[i][row] = !broken && span > SHORT_GAP * usual[i] ? inputs[i].doubtAround(middle) : 0;
            }
            int at = row;
            bridged += !broken && Arrays.stream(doubts).anyMatch(doubt -> doubt[at] > 0) ? 1 : 0;
            if (broken) {
                int parts = (row - from + MOST_ROWS - 1) / MOST_ROWS;
                for (int part = 0; part < parts; part++) {
                    int start = from + (int) ((long) (row - from) * part / parts);
                    int end = from + (int) ((long) (row - from) * (part + 1) / parts);
                    add(index, times, readings, inputs, doubts, start, end);
                }
                from = row;
            }
        }
        if (bridged > MANY_GAPS * times.length) {
            notices.add(
                    "In " + log.name() + ", inputs are missing before " + Math.round(100.0 * bridged / times.length)
                            + " % of the rows. The fit allows for that, but the validation simulates with lines across the gaps.");
        }
        if (stretches.size() == before) {
            throw log.refusal("has no " + FEWEST_ROWS + " readings in a row without a long gap. Record for longer");
        }
    }

    private void add(
            int log, double[] times, double[][] readings, AppliedInput[] inputs, double[][] doubts, int from, int to) {
        int[] read = IntStream.range(from, to)
                .filter(row -> Arrays.stream(readings).anyMatch(column -> !Double.isNaN(column[row])))
                .toArray();
        if (read.length >= FEWEST_ROWS) {
            int end = read[read.length - 1] + 1;
            stretches.add(new Stretch(
                    log,
                    rows,
                    Arrays.copyOfRange(times, read[0], end),
                    part(readings, read[0], end),
                    inputs,
                    part(doubts, read[0], end)));
            rows += end - read[0];
        }
    }

    private static double[][] part(double[][] columns, int from, int to) {
        return Arrays.stream(columns)
                .map(column -> Arrays.copyOfRange(column, from, to))
                .toArray(double[][]::new);
    }

    private static double medianSpacing(double[] times) {
        double[] spans = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .sorted()
                .toArray();
        return spans.length == 0 ? 0 : spans[spans.length / 2];
    }
}
