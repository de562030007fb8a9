package dev.undershoot.runtime.design;

/**
 * The figures that fix an LQR law.
 *
 * @param bandwidth in 1/s: an error costs as much as the force that would cause it within the time 1 / bandwidth
 * @param outputWeights a factor on the cost of each output's error
 * @param inputWeights a factor on the cost of each input
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record LqrSettings(double bandwidth, double[] outputWeights, double[] inputWeights, SharedFigures shared) {}
