package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.text.Text;
import java.util.List;

/**
 * A fit put to the test. Parameters that were fitted without a quarter of the rows simulate short segments of the logs,
 * from the logged inputs alone. Each segment starts in the state that the readings suggest.
 *
 * @param segment the length of the longest segment, in seconds
 * @param scores one for each sensor, from the rows that were held out
 * @param traces one for each log
 */
public record Validation(double segment, List<Score> scores, List<Trace> traces) {
    /** A model that misses more than this share of the motion within a segment lacks something that matters. */
    private static final double POOR = 0.15;

    /** In multiples of the noise. A segment's start is itself estimated from it, which may well double the error. */
    private static final double CLEAR_OF_NOISE = 3;

    /** Returns whether the model fails to explain the motion of some sensor. */
    public boolean poor() {
        return scores.stream().anyMatch(Score::poor);
    }

    /** Returns the sensors of whose motion the model misses a large share, which their noise may explain. */
    List<String> inconclusive() {
        return scores.stream()
                .filter(score -> score.share() > POOR && !score.clearOfNoise())
                .map(Score::sensor)
                .toList();
    }

    /** Returns how the scores were found, in a sentence. */
    public String method() {
        return "Errors are root mean squares over the quarter of the rows that was held out, simulated in segments of"
                + " up to " + Text.rounded(segment, 2) + " s.";
    }

    /**
     * How well one sensor's readings are simulated. All are root mean squares, in its unit.
     *
     * @param motion the readings about the mean of their segment
     * @param noise the sensor's noise, as estimated
     * @param grownNoise what unstable motion makes of that noise within a segment; no model can be held to less
     * @param errorBefore what the guesses miss; infinite if their simulation does not stay finite
     * @param error what the fit misses, likewise
     */
    public record Score(
            String sensor, double motion, double noise, double grownNoise, double errorBefore, double error) {
        /** Returns the share of the motion that the fit misses, beyond the noise. */
        public double share() {
            return Math.sqrt(Math.max(0, error * error - grownNoise * grownNoise)) / Math.max(motion, noise);
        }

        /** Returns whether that share is large, and the error well above the noise. */
        public boolean poor() {
            return share() > POOR && clearOfNoise();
        }

        boolean clearOfNoise() {
            return error > CLEAR_OF_NOISE * grownNoise;
        }
    }

    /**
     * One log as it was simulated.
     *
     * @param measured the readings that were used
     * @param simulated the same columns, with NaN where nothing was simulated
     * @param heldOut the spans of time that the fit did not see, each as its first and last time
     */
    public record Trace(MotionLog measured, MotionLog simulated, List<List<Double>> heldOut) {}
}
