package dev.undershoot.runtime.identification;

/**
 * Rows of one log that the filter follows without a break. Its arrays are never changed.
 *
 * @param log the log's place among all
 * @param first the place of its first row among the rows of all stretches
 * @param readings by sensor and row, with NaN where there is none
 * @param inputDoubts by input and row: how far the input may have strayed since the row before, where the log has a gap
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Stretch(int log, int first, double[] times, double[][] readings, AppliedInput[] inputs, double[][] inputDoubts) {
    int rows() {
        return times.length;
    }
}
