package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How far one output was from its reference in a run, in its own unit.
 *
 * @param output the output's name
 * @param peak the largest |y − y_ref|
 * @param peakTime when it occurred
 * @param last |y − y_ref| where the run ended
 * @param move the distance from the reference's lowest to its highest value. For an output that moves less than a tenth
 *     as far as another, it is that other's move. It is 0 if no output moves
 * @param accuracy the largest error that will do; infinite if none was given
 */
public record OutputError(String output, double peak, double peakTime, double last, double move, double accuracy) {
    /** Returns the error that is largest for its accuracy or, if none is missed, for its move. */
    public static Optional<OutputError> worst(List<OutputError> errors) {
        return errors.stream()
                .max(Comparator.comparingDouble(
                                (OutputError error) -> error.accurate() ? 0 : error.peak / error.accuracy)
                        .thenComparingDouble(error -> error.share().orElse(error.peak)));
    }

    /** Returns the peak as a share of the move, if there is one. */
    public OptionalDouble share() {
        return move > 0 ? OptionalDouble.of(peak / move) : OptionalDouble.empty();
    }

    /** Returns whether the peak is within the accuracy. */
    public boolean accurate() {
        return peak <= accuracy;
    }

    /** Returns a sentence without its full stop, such as "y is off by up to 0.01 (2 % of the move), at t = 0.5 s". */
    public String describe() {
        return output + " is off by up to " + Text.rounded(peak, 3) + ofMove(peak, move) + ", at t = "
                + Text.rounded(peakTime, 3) + " s";
    }

    /** Returns an amount's share of a move in brackets, after a space, or nothing if there is no move. */
    static String ofMove(double amount, double move) {
        if (move == 0) {
            return "";
        }
        double share = amount / move;
        return share < 1.5
                ? " (" + Text.rounded(100 * share, 2) + " % of the move)"
                : " (" + Text.rounded(share, 2) + " times the move)";
    }
}
