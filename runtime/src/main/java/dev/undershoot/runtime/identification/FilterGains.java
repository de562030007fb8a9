package dev.undershoot.runtime.identification;

import java.util.Arrays;

/**
 * What the filter did along a stretch, to be done again with other parameters. With the gains held, the weighted
 * prediction errors are a least-squares problem in the parameters.
 *
 * @param start the state before the first reading
 * @param steps for each row, the predictor's steps up to it
 * @param gains by row, sensor and entry of (q, v)
 * @param weights by row and sensor: one over the prediction error's deviation, or 0 without a reading
 * @param uptakes likewise: the share of its error by which the gain moved the reading
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FilterGains(
        Stretch stretch,
        Recordings data,
        double[] start,
        int[] steps,
        double[] gains,
        double[] weights,
        double[] uptakes) {
    /** In radians or metres: a move of a reading that is far above rounding, and far below any curvature. */
    private static final double PROBE = 1e-5;

    /** Near a pose where a sensor sees nothing, its gain has no size that could be kept. */
    private static final double LEAST_UPTAKE = 1e-5;

    private static final double MOST_UNEVEN = 4;

    FilterGains startingIn(double[] other) {
        return new FilterGains(stretch, data, other, steps, gains, weights, uptakes);
    }

    FilterGains refined() {
        return new FilterGains(
                stretch,
                data,
                start,
                Arrays.stream(steps).map(count -> 2 * count).toArray(),
                gains,
                weights,
                uptakes);
    }

    /** Returns the weighted prediction errors of a candidate, by row and sensor. They may not be finite. */
    double[] errors(Candidate candidate) {
        RowPredictor predictor = candidate.predictor(data, start);
        double[] errors = new double[weights.length];
        int at = 0;
        for (int row = 0; row < stretch.rows(); row++) {
            if (row > 0) {
                predictor.advance(stretch, row, steps[row]);
            }
            for (int sensor = 0; sensor < data.sensors.size(); sensor++, at++) {
                if (weights[at] > 0) {
                    double error = predictor.innovation(sensor, stretch.readings()[sensor][row]);
                    predictor.shift(error * evenness(predictor, sensor, row, error), gains, at * start.length);
                    errors[at] = error * weights[at];
                }
            }
            predictor.project();
        }
        return errors;
    }

    /**
     * Returns the factor on a gain that lets it move its own reading as far as it did in the filter. A length in an
     * output would otherwise retune the filter, and be fitted to that end.
     */
    private double evenness(RowPredictor predictor, int sensor, int row, double error) {
        int at = row * data.sensors.size() + sensor;
        if (predictor.sensors.stateIndex(sensor) >= 0 || !(uptakes[at] > LEAST_UPTAKE)) {
            return 1;
        }
        double probe = PROBE / uptakes[at];
        predictor.shift(probe, gains, at * start.length);
        double moved = error - predictor.innovation(sensor, stretch.readings()[sensor][row]);
        predictor.shift(-probe, gains, at * start.length);
        return Math.max(1 / MOST_UNEVEN, Math.min(MOST_UNEVEN, PROBE / moved));
    }
}
