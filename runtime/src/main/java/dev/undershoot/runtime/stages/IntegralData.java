package dev.undershoot.runtime.stages;

/**
 * Integral action: İ = E (y − y*), and the feedback stage gets K I.
 *
 * @param count the length of I; 0 without integral action
 * @param mix E by rows. It is the identity unless the inputs cannot hold every output's steady error at zero
 * @param gains K by rows, inputs × count
 * @param scales the usual size of each entry of I
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record IntegralData(int count, double[] mix, GainTable gains, double[] scales) {
    /** No integral action. */
    public static final IntegralData NONE =
            new IntegralData(0, new double[0], new GainTable(new double[1], 0, new double[0]), new double[0]);
}
