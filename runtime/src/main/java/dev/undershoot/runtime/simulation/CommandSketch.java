package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * Spares a continuous law most of a run's observations, where only its extremes are wanted. The integrator has asked the
 * law at the end of each step, and a parabola through the last three ends estimates what lies between. An estimate stands
 * only if it is clearly inside a band that other runs have reached, and clearly below this run's peak.
 */
final class CommandSketch {
    /** A parabola's error is about a sixteenth of what the one before missed its end by. This share leaves room. */
    private static final double DOUBT = 0.25;

    /** An estimate also keeps clear by this share of the band's width and of the peak, for what no end shows. */
    private static final double CLEARANCE = 0.005;

    /** A peak that is still to come is guessed this much too low, since after too high a guess the run is repeated. */
    private static final double CAUTIOUS = 0.988;

    /** The band is widened by this share of an input's size. Where runs are closer, as at rest, they differ by ripple. */
    private static final double BAND_SLACK = 2e-5;

    /** A funnel ratio below this is taken to be no peak. It is mostly ripple, and would set one small record after another. */
    private static final double NEGLIGIBLE_RATIO = 1e-4;

    /** Three ends make the parabola, and two more show how far it can be trusted. */
    private static final int FEWEST_ENDS = 5;

    private final int rows;
    private final double[] ratio;

    /** The inputs, and then the funnel ratio if there is one. */
    private final Channel[] channels;

    private double lastEnd;
    private double endBefore;
    private int ends;

    /** Whether all of the last step is clear of the peaks so far, as most steps are. */
    private boolean belowThePeaks;

    /**
     * Where other runs have been.
     *
     * @param low the lowest inputs, by input and then by row
     * @param high the highest
     * @param sizes each input's largest magnitude
     * @param leastPeaks the magnitude that every run inside the band reaches
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    record Band(double[][] low, double[][] high, double[] sizes, double[] leastPeaks) {
        static Band between(double[][] low, double[][] high) {
            double[] sizes = new double[low.length];
            double[] leastPeaks = new double[low.length];
            for (int i = 0; i < low.length; i++) {
                sizes[i] = Math.max(Vectors.largest(low[i]), Vectors.largest(high[i]));
                for (int row = 0; row < low[i].length; row++) {
                    leastPeaks[i] = Math.max(leastPeaks[i], Math.max(low[i][row], -high[i][row]));
                }
            }
            return new Band(low, high, sizes, leastPeaks);
        }
    }

    /** An input or the funnel ratio. */
    private static final class Channel {
        double[] low = {};
        double[] high = {};
        double slack;
        double leastCeiling;

        // The divided differences at the last ends.
        double value;
        double slope;
        double bend;

        /** By how much the parabola before missed the last end, and so how far an estimate may be off. */
        double miss;

        double doubt;

        /** An estimate below this magnitude is taken to be no peak. */
        double ceiling;

        /** What no estimate may reach in the end: a little less than the largest magnitude that the law has given. */
        double belowPeak;

        /** The highest estimate that stood although it was above that. */
        double highestEstimate;

        double at(double sinceLast, double sinceBefore) {
            return value + sinceLast * (slope + sinceBefore * bend);
        }
    }

    /** Starts a run whose law leaves its funnel ratio, if it has one, in the given array. */
    CommandSketch(Band band, double[] ratio) {
        this.ratio = ratio;
        rows = band.low[0].length;
        channels = new Channel[band.low.length + ratio.length];
        Arrays.setAll(channels, i -> new Channel());
        for (int i = 0; i < band.low.length; i++) {
            channels[i].low = band.low[i];
            channels[i].high = band.high[i];
            channels[i].slack = BAND_SLACK * band.sizes[i];
            channels[i].leastCeiling = CAUTIOUS * band.leastPeaks[i];
        }
        for (int i = band.low.length; i < channels.length; i++) {
            channels[i].leastCeiling = NEGLIGIBLE_RATIO;
        }
    }

    /** Forgets the ends so far, since the commands need not be smooth. */
    void interrupt() {
        ends = 0;
    }

    /** Adds the end of a step, at which the law was last asked. The commands stay smooth up to the stop. */
    void addEnd(double t, double stop, double[] u) {
        double step = ends > 0 ? t - lastEnd : 1;
        double twoSteps = ends > 1 ? t - endBefore : 1;
        double ahead = Vectors.smaller(step, stop - t);
        belowThePeaks = true;
        for (int i = 0; i < channels.length; i++) {
            Channel channel = channels[i];
            double value = i < u.length ? u[i] : ratio[0];
            double slope = (value - channel.value) / step;
            double bend = (slope - channel.slope) / twoSteps;
            double lastMiss = channel.miss;
            channel.miss = Math.abs(bend - channel.bend) * step * twoSteps;
            // One parabola may hit the next end by chance.
            double miss = Vectors.larger(channel.miss, lastMiss);
            double larger = Vectors.larger(Math.abs(value), Math.abs(channel.value));
            channel.value = value;
            channel.slope = slope;
            channel.bend = bend;
            channel.doubt = DOUBT * miss;
            // A value that is still going to rise is not at its peak yet.
            double coming = CAUTIOUS * (Math.abs(channel.at(ahead, ahead + step)) - miss);
            channel.ceiling =
                    Vectors.larger(Vectors.larger(channel.belowPeak, channel.leastCeiling), coming) - channel.doubt;
            belowThePeaks &= larger + Math.abs(bend) * step * step / 4 + channel.doubt < channel.belowPeak;
        }
        endBefore = lastEnd;
        lastEnd = t;
        ends++;
    }

    /** Notes what the law has just given at an observation. */
    void noteExact(double[] u) {
        for (int i = 0; i < channels.length; i++) {
            double size = Math.abs(i < u.length ? u[i] : ratio[0]);
            channels[i].belowPeak = Vectors.larger((1 - CLEARANCE) * size, channels[i].belowPeak);
        }
    }

    /**
     * Estimates the inputs at a time within the last step. Returns false if the law itself has to be asked.
     *
     * @param row the row of the band, or −1 for an observation between rows
     */
    boolean estimate(double t, int row, double[] u) {
        if (ends < FEWEST_ENDS || row >= rows) {
            return false;
        }
        double sinceLast = t - lastEnd;
        double sinceBefore = t - endBefore;
        for (int i = 0; i < u.length; i++) {
            Channel channel = channels[i];
            double value = channel.at(sinceLast, sinceBefore);
            u[i] = value;
            if (row >= 0) {
                double low = channel.low[row];
                double high = channel.high[row];
                double margin = channel.doubt + CLEARANCE * (high - low) - channel.slack;
                if (!(value - margin > low && value + margin < high)) {
                    return false;
                }
            }
        }
        return belowThePeaks || riskThePeaks(sinceLast, sinceBefore);
    }

    /** Returns whether every estimate is under its ceiling, and then notes how high they were. */
    private boolean riskThePeaks(double sinceLast, double sinceBefore) {
        for (Channel channel : channels) {
            if (!(Math.abs(channel.at(sinceLast, sinceBefore)) < channel.ceiling)) {
                return false;
            }
        }
        for (Channel channel : channels) {
            double reach = Math.abs(channel.at(sinceLast, sinceBefore)) + channel.doubt;
            channel.highestEstimate = Vectors.larger(reach, channel.highestEstimate);
        }
        return true;
    }

    /** Returns whether each peak has turned out to be clear of every estimate. It is not where a rise broke off. */
    boolean foundThePeaks() {
        return Arrays.stream(channels).allMatch(channel -> channel.highestEstimate <= channel.belowPeak);
    }
}
