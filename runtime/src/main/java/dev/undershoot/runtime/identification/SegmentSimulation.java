package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes a {@link Validation} of the values that a search has reached. */
final class SegmentSimulation {
    /** A segment lasts for half a typical swing of the logs, in radians of its phase. */
    private static final double SEGMENT_PHASE = Math.PI;

    /** It ends sooner where the motion is so unstable that an error at its start has grown by this factor. */
    private static final double MOST_GROWTH = 10;

    private static final double NUDGE = 1e-6;

    private final ParameterSearch search;
    private final Recordings data;
    private final int sensors;

    /** By log, sensor and row. */
    private final double[][][] measured;

    private final double[][][] simulated;
    private final List<List<List<Double>>> heldOut = new ArrayList<>();

    /** By sensor, over the rows held out: their count, and the squares of the motion and of the two errors. */
    private final double[][] sums;

    private double longest;

    /** Over the rows held out: their count, and the squares of the factor by which an error of the start has grown. */
    private int grownRows;

    private double growths;

    private SegmentSimulation(ParameterSearch search) {
        this.search = search;
        data = search.data;
        sensors = data.sensors.size();
        measured = blankColumns();
        simulated = blankColumns();
        data.logs.forEach(log -> heldOut.add(new ArrayList<>()));
        sums = new double[sensors][4];
    }

    static Validation of(ParameterSearch search) {
        SegmentSimulation simulation = new SegmentSimulation(search);
        for (int i = 0; i < search.data.stretches.size(); i++) {
            simulation.add(search.errors().passes().get(i), search.tracks.states.get(i));
        }
        return simulation.result();
    }

    private void add(FilterGains pass, double[][] states) {
        Stretch stretch = pass.stretch();
        Candidate guess = search.unknowns.candidate(search.unknowns.guess).orElseThrow();
        int offset = Arrays.binarySearch(data.logs.get(stretch.log()).times(), stretch.times()[0]);
        int from = 0;
        while (from < stretch.rows()) {
            int to = segmentEnd(pass, from, states[from]);
            double[][] errors = errors(search.candidate(), pass, from, to, states[from]);
            for (int sensor = 0; sensor < sensors; sensor++) {
                for (int row = from; row < to; row++) {
                    double reading = stretch.readings()[sensor][row];
                    double value = reading - errors[sensor][row - from];
                    measured[stretch.log()][sensor][offset + row] = reading;
                    simulated[stretch.log()][sensor][offset + row] = Double.isFinite(value) ? value : Double.NaN;
                }
            }
            if (isHeldOut(stretch, from)) {
                score(stretch, from, errors(guess, pass, from, to, states[from]), errors);
                heldOut.get(stretch.log()).add(List.of(stretch.times()[from], stretch.times()[to - 1]));
                longest = Math.max(longest, stretch.times()[to - 1] - stretch.times()[from]);
            }
            from = to;
        }
    }

    private int segmentEnd(FilterGains pass, int from, double[] start) {
        Stretch stretch = pass.stretch();
        double[] spread = search.tracks.noise.startSpread;
        RowPredictor plain = search.candidate().predictor(data, start);
        RowPredictor nudged = search.candidate().predictor(data, start);
        double[] nudge = Vectors.beside(new double[start.length], NUDGE);
        Arrays.setAll(nudge, i -> i < plain.q.length ? nudge[i] * spread[i] : 0);
        nudged.shift(1, nudge, 0);
        nudged.project();
        double first = apart(plain, nudged, spread);
        double end = stretch.times()[from] + SEGMENT_PHASE * search.tracks.noise.timeScale;
        int to = from + 1;
        while (to < stretch.rows()
                && (stretch.times()[to] <= end || to < from + 4)
                && isHeldOut(stretch, to) == isHeldOut(stretch, from)
                && !(apart(plain, nudged, spread) > MOST_GROWTH * first)) {
            plain.advance(stretch, to, pass.steps()[to]);
            nudged.advance(stretch, to, pass.steps()[to]);
            double growth = apart(plain, nudged, spread) / first;
            if (isHeldOut(stretch, to) && Double.isFinite(growth)) {
                grownRows++;
                growths += Math.pow(Math.min(MOST_GROWTH, growth), 2);
            }
            to++;
        }
        return to;
    }

    private static double apart(RowPredictor one, RowPredictor other, double[] spread) {
        return Math.sqrt(IntStream.range(0, one.q.length)
                .filter(i -> spread[i] > 0)
                .mapToDouble(i -> Math.pow((one.q[i] - other.q[i]) / spread[i], 2))
                .sum());
    }

    private double[][] errors(Candidate candidate, FilterGains pass, int from, int to, double[] start) {
        RowPredictor predictor = candidate.predictor(data, start);
        double[][] errors = new double[sensors][to - from];
        for (int row = from; row < to; row++) {
            if (row > from) {
                predictor.advance(pass.stretch(), row, pass.steps()[row]);
                predictor.project();
            }
            for (int sensor = 0; sensor < sensors; sensor++) {
                errors[sensor][row - from] =
                        predictor.innovation(sensor, pass.stretch().readings()[sensor][row]);
            }
        }
        return errors;
    }

    private void score(Stretch stretch, int from, double[][] before, double[][] after) {
        for (int sensor = 0; sensor < sensors; sensor++) {
            double[] readings = Arrays.copyOfRange(stretch.readings()[sensor], from, from + after[sensor].length);
            double mean =
                    Arrays.stream(readings).filter(Double::isFinite).average().orElse(0);
            for (int row = 0; row < readings.length; row++) {
                if (!Double.isNaN(readings[row])) {
                    sums[sensor][0]++;
                    sums[sensor][1] += Math.pow(readings[row] - mean, 2);
                    sums[sensor][2] += Math.pow(before[sensor][row], 2);
                    sums[sensor][3] += Math.pow(after[sensor][row], 2);
                }
            }
        }
    }

    private Validation result() {
        List<Validation.Score> scores = IntStream.range(0, sensors)
                .filter(sensor -> sums[sensor][0] > 0)
                .mapToObj(sensor -> new Validation.Score(
                        data.sensors.get(sensor),
                        rms(sensor, 1),
                        Math.sqrt(search.tracks.noise.sensorVariance(sensor)),
                        Math.sqrt(search.tracks.noise.sensorVariance(sensor)
                                * Math.max(1, growths / Math.max(1, grownRows))),
                        rms(sensor, 2),
                        rms(sensor, 3)))
                .toList();
        List<Validation.Trace> traces = IntStream.range(0, data.logs.size())
                .mapToObj(log -> new Validation.Trace(
                        asLog(log, measured[log]), asLog(log, simulated[log]), List.copyOf(heldOut.get(log))))
                .toList();
        return new Validation(longest, scores, traces);
    }

    private double rms(int sensor, int sum) {
        double square = sums[sensor][sum] / sums[sensor][0];
        return Double.isNaN(square) ? Double.POSITIVE_INFINITY : Math.sqrt(square);
    }

    private MotionLog asLog(int log, double[][] columns) {
        Map<String, double[]> named = new LinkedHashMap<>();
        IntStream.range(0, sensors).forEach(sensor -> named.put(data.sensors.get(sensor), columns[sensor]));
        return new MotionLog(data.logs.get(log).name(), data.logs.get(log).times(), named);
    }

    private double[][][] blankColumns() {
        return data.logs.stream()
                .map(log ->
                        data.sensors.stream().map(sensor -> log.blankColumn()).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private boolean isHeldOut(Stretch stretch, int row) {
        return Recordings.heldOut(data.blockOf(stretch, row));
    }
}
