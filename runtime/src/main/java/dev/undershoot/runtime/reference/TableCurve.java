package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tabulated values, each column smoothed by the coarsest spline that fits it to within the column's own noise. */
final class TableCurve implements Curve {
    private static final String SETTING = "reference.table";

    /** With fewer rows, noise cannot be told from signal, and the rows are interpolated. */
    private static final int FEWEST_ROWS_TO_SMOOTH = 40;

    private static final int MOST_KNOTS = 20_000;
    private static final int NOISE_ORDER = 6;

    /** A misfit above this share of a column's range, and above its noise, is a jump. */
    private static final double JUMP = 0.05;

    /** The share of its range by which a column with corners may be missed on average, to round them off. */
    private static final double ROUNDING = 1e-3;

    /** A misfit below this share of a column's range is not worth a notice. */
    private static final double NEGLIGIBLE = 2e-4;

    /** Noise stays within this many of its deviations. */
    private static final double DEVIATIONS = 6;

    /** A spline fits if it misses the rows by no more than this multiple of their noise. */
    private static final double FITS = 1.15;

    /** An end that moves slower than this share of the column's top speed is at rest. */
    private static final double SLOW = 0.1;

    private final double[] times;
    private final double end;
    private final int order;
    private final List<UniformSpline> splines = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private boolean endsAtRest = true;

    TableCurve(double[] times, List<String> names, List<double[]> columns, int order, double duration) {
        this.times = times;
        this.order = order;
        boolean rising = IntStream.range(1, times.length).allMatch(j -> times[j] > times[j - 1]);
        if (times.length < 2 || !rising || !Vectors.finite(times) || times[times.length - 1] <= 0) {
            throw new SetupException(SETTING, "The table needs two rows or more, with times that rise beyond 0");
        }
        if (times[0] >= duration) {
            throw new SetupException(
                    SETTING,
                    "The table starts at t = " + Text.brief(times[0])
                            + " s, when the run has ended. Count its times from the start of the run");
        }
        end = times[times.length - 1];
        for (int i = 0; i < names.size(); i++) {
            if (columns.get(i).length != times.length || !Vectors.finite(columns.get(i))) {
                throw new SetupException(SETTING, "The column " + names.get(i) + " needs a finite value in each row");
            }
            splines.add(smooth(names.get(i), columns.get(i), end < duration));
        }
    }

    @Override
    public void derivatives(double t, double[] out) {
        double inside = Math.max(times[0], Math.min(end, t));
        for (int k = 0; k <= order; k++) {
            for (int i = 0; i < splines.size(); i++) {
                out[k * splines.size() + i] =
                        k > 0 && t != inside ? 0 : splines.get(i).derivative(inside, k);
            }
        }
    }

    @Override
    public double[] breakpoints() {
        return new double[] {times[0], end};
    }

    @Override
    public double[] checkpoints() {
        int stride = times.length / MOST_KNOTS + 1;
        return IntStream.range(0, times.length / stride)
                .mapToDouble(j -> times[j * stride])
                .toArray();
    }

    @Override
    public double restsFrom() {
        return endsAtRest ? end : Double.POSITIVE_INFINITY;
    }

    @Override
    public double knownUntil() {
        return endsAtRest ? Double.POSITIVE_INFINITY : end;
    }

    @Override
    public List<String> notices() {
        return notices;
    }

    private UniformSpline smooth(String name, double[] values, boolean mustStop) {
        double range = Arrays.stream(values).max().orElse(0)
                - Arrays.stream(values).min().orElse(0);
        double noise = Math.max(noise(values), 1e-7 * range + 1e-14 * Vectors.largest(values));
        noise = order > 1 && hasCorner(values, noise) ? Math.max(noise, ROUNDING * range) : noise;
        UniformSpline free = coarsest(values, noise, false, false);
        double fastest = Arrays.stream(times)
                .map(t -> Math.abs(free.derivative(t, 1)))
                .max()
                .orElse(0);
        double slow = SLOW * fastest + noise / (end - times[0]);
        boolean starts = times[0] > 0 || values[0] == values[1] || Math.abs(free.derivative(times[0], 1)) <= slow;
        boolean stops = mustStop
                || values[values.length - 1] == values[values.length - 2]
                || Math.abs(free.derivative(end, 1)) <= slow;
        endsAtRest &= stops;
        UniformSpline spline = coarsest(values, noise, starts, stops);
        double[] misfits = misfits(spline, values);
        int worst = Vectors.indexOfLargest(misfits);
        if (!(Math.abs(misfits[worst]) <= JUMP * range + DEVIATIONS * noise)) {
            throw new SetupException(
                    SETTING,
                    "The column " + name + " is too rough near t = " + Text.brief(times[worst])
                            + ": a curve with the " + Text.count(order, "derivative")
                            + " that the relative degree needs misses it by " + Text.brief(Math.abs(misfits[worst]))
                            + ". Spread the jump over more rows, or use waypoints");
        }
        if (Math.abs(misfits[worst]) > NEGLIGIBLE * range + DEVIATIONS * noise(values)) {
            notices.add("The smooth curve through the column " + name + " misses its row at t = "
                    + Text.brief(times[worst]) + " s by "
                    + Text.brief(Math.abs(misfits[worst]))
                    + ", which is more than the rows' noise. It rounds corners, and comes to rest where the table does, since the inputs need "
                    + Text.count(order, "derivative") + ".");
        }
        return spline;
    }

    private UniformSpline coarsest(double[] values, double noise, boolean starts, boolean stops) {
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(j -> times[j] - times[j - 1])
                .sorted()
                .toArray();
        double rows = (end - times[0]) / gaps[gaps.length / 4];
        int most = (int) Math.min(MOST_KNOTS, times.length < FEWEST_ROWS_TO_SMOOTH ? 2 * rows + 2 * order : rows / 2);
        int degree = Math.max(5, order + 3);
        for (int knots = 1; ; knots = Math.min(most, knots + 1 + knots / 3)) {
            UniformSpline spline =
                    new UniformSpline(times, values, knots, degree, starts ? order - 1 : 0, stops ? order - 1 : 0);
            if (knots >= most || Vectors.norm(misfits(spline, values)) <= FITS * noise * Math.sqrt(times.length)) {
                return spline;
            }
        }
    }

    private double[] misfits(UniformSpline spline, double[] values) {
        double[] misfits = new double[times.length];
        Arrays.setAll(misfits, j -> spline.derivative(times[j], 0) - values[j]);
        return misfits;
    }

    /** Tells whether the slope jumps somewhere: by much more than nearby, than noise can, and than is negligible. */
    private boolean hasCorner(double[] values, double noise) {
        double[] slopes = new double[times.length - 1];
        Arrays.setAll(slopes, j -> (values[j + 1] - values[j]) / (times[j + 1] - times[j]));
        double steepest = Vectors.largest(slopes);
        return IntStream.range(2, slopes.length - 3).anyMatch(j -> {
            double nearby = Math.abs(slopes[j - 1] - slopes[j - 2]) + Math.abs(slopes[j + 3] - slopes[j + 2]);
            return Math.abs(slopes[j + 1] - slopes[j])
                    > 8 * nearby + 0.05 * steepest + 20 * noise / (times[j + 1] - times[j]);
        });
    }

    /** Estimates the noise's standard deviation from divided differences, which a smooth signal hardly reaches. */
    private double noise(double[] values) {
        if (times.length < FEWEST_ROWS_TO_SMOOTH) {
            return 0;
        }
        double[] sizes = IntStream.range(0, times.length - NOISE_ORDER)
                .filter(first -> values[first] != values[first + NOISE_ORDER])
                .mapToDouble(first -> unitDifference(values, first))
                .sorted()
                .toArray();
        // A few windows alone are the edges of a step, not noise. The factor turns a median into a deviation.
        return sizes.length < 4 * NOISE_ORDER ? 0 : 1.483 * sizes[sizes.length / 2];
    }

    private double unitDifference(double[] values, int first) {
        double[] weights = new double[NOISE_ORDER + 1];
        Arrays.fill(weights, 1);
        double sum = 0;
        for (int i = 0; i <= NOISE_ORDER; i++) {
            for (int j = 0; j <= NOISE_ORDER; j++) {
                weights[i] /= i == j ? 1 : times[first + i] - times[first + j];
            }
            sum += weights[i] * (values[first + i] - values[first]);
        }
        return Math.abs(sum) / Vectors.norm(weights);
    }
}
