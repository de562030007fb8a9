package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides from a run's deviations whether it lost track, and what else deserves a word. It knows nothing of the law, so
 * no choice of funnels or weights can sway it. docs/verdict.md states the rules.
 */
final class TrackingJudge {
    /** To be this share of the move away is not to follow it. */
    private static final double FAR = 0.5;

    /** The end of a run is its last eighth. */
    private static final double END_SHARE = 0.125;

    /** A loop that recovers from a push may swing out this many times as far, as unstable zeros make it. */
    private static final double RECOVERY = 10;

    /** From this share of the move on, an error that grows or oscillates for good has lost the path. */
    private static final double LARGE = 0.1;

    /** From this share on it is worth a notice. */
    private static final double NOTABLE = 0.01;

    /** Internal motion is far beyond the move at this multiple of it, and out of hand at the next. */
    private static final double BEYOND = 3;

    private static final double OUT_OF_HAND = 10;

    /** Feedback dwarfs the feedforward at this multiple of its peak. */
    private static final double DWARFS = 5;

    /** An error of this many moves is not coming back, and following it costs many steps. */
    private static final double HOPELESS = 100;

    private static final double QUARTER_TURN = Math.PI / 2;

    /**
     * A run that lost track: when, and how.
     *
     * @param certain whether it has already gone too far, so that nothing later could clear it
     */
    record Loss(double time, String finding, boolean certain) {}

    private final Deviations run;
    private final Expectation expected;
    private final Signature signature;
    private final Hardware hardware;
    private final Blur blur;
    private final FinalStretch stretch;
    private final double offset;
    private final List<Loss> losses = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private boolean doubtful;

    /**
     * What a sound loop may show without meaning anything.
     *
     * @param share the integrator's error, as a share of the move
     * @param amount what the sensors' noise may cause, in metres or radians
     * @param hunts whether dry friction may keep the loop hunting
     */
    record Blur(double share, double amount, boolean hunts) {
        /** Returns the deviation below which no trend means anything. */
        double floor(double yardstick) {
            return Math.max(amount, (hunts ? Math.max(share, NOTABLE) : share) * yardstick);
        }
    }

    /** Judges the record so far. Of a run that broke off only the sizes count, since it had no time to settle. */
    TrackingJudge(Deviations run, Signature signature, Hardware hardware, Blur blur, boolean complete) {
        this.run = run;
        this.hardware = hardware;
        this.blur = blur;
        expected = run.expected;
        this.signature = signature;
        stretch = new FinalStretch(run.times, run.drives());
        offset = run.startOffset();
        for (int i = 0; i < run.errors.length; i++) {
            judgeErrorSize(i);
            if (complete) {
                judgeErrorTrend(i);
            }
        }
        for (int i = 0; i < run.positions.length; i++) {
            judgeCoordinate(i, complete);
        }
        for (int i = 0; i < run.commands.length && complete; i++) {
            judgeInput(i);
        }
    }

    /** Returns the error at which a closed-loop run is given up. */
    static double hopelessError(Deviations run) {
        return HOPELESS * Math.max(Math.max(1, run.expected.largestMove), RECOVERY * run.startOffset());
    }

    /** Returns the earliest of the surest losses, if any. */
    Optional<Loss> loss() {
        return losses.stream()
                .min(Comparator.comparing((Loss loss) -> !loss.certain()).thenComparingDouble(Loss::time));
    }

    /** Returns whether something still rises or swings at the end, so that a longer run might judge otherwise. */
    boolean undecided() {
        return loss().map(found -> !found.certain()).orElse(doubtful);
    }

    List<String> notices() {
        return notices;
    }

    private void judgeErrorSize(int i) {
        Series error = run.errors[i];
        String name = signature.outputs().get(i);
        double yardstick = expected.yardstick(i);
        // On the way, an output with a small move of its own may take up more of that than the main one may.
        double veryFar = Math.min(yardstick, FAR * Math.max(yardstick, expected.largestMove));
        if (strays(error, veryFar, FAR * yardstick)) {
            loseForGood(
                    error.firstReaching(FAR * yardstick),
                    name + " is off " + aim() + " by up to " + ofMove(error.peak(), i));
        } else if (error.peak() > FAR * yardstick && error.peak() > 2 * offset) {
            notices.add(name + " strays from " + aim() + " by " + ofMove(error.peak(), i) + " before it comes back");
        }
    }

    private void judgeErrorTrend(int i) {
        Series error = run.errors[i];
        String name = signature.outputs().get(i);
        double yardstick = expected.yardstick(i);
        double last = stretch.peak(error, 3);
        double floor = blur.floor(yardstick);
        double swing = stretch.sustainedSwing(error);
        // Where nothing moves, only the push at the start says how large an oscillation is.
        boolean neverCalms =
                expected.largestMove == 0 && !blur.hunts() && offset > floor && swing > Math.max(floor, offset / 2);
        if (last > floor && (stretch.compounds(error) || (stretch.grows(error) && last > LARGE * yardstick))) {
            lose(
                    error.size() - 1,
                    "the error of " + name + " keeps growing, " + growth(error)
                            + OutputError.ofMove(last, expected.moves[i]));
        } else if (swing > LARGE * yardstick || neverCalms) {
            lose(stretch.start(), name + " keeps oscillating about " + aim() + ", by ±" + ofMove(swing, i));
        } else if (stretch.grows(error) && last > Math.max(floor, NOTABLE * yardstick)) {
            notices.add("The error of " + name + " is still growing at the end, " + growth(error));
        } else if (swing > Math.max(floor, NOTABLE * yardstick)) {
            notices.add(name + " does not settle: it keeps oscillating by ±" + ofMove(swing, i));
        }
        doubtful |= stretch.unsettled(error, floor) || last > Math.max(floor, LARGE * yardstick);
    }

    private void judgeCoordinate(int i, boolean complete) {
        Series position = run.positions[i];
        double travel = expected.travel[i];
        double yardstick = expected.largestMove > 0 ? Math.max(travel, expected.largestMove) : Math.max(travel, 1);
        double floor = blur.floor(yardstick);
        boolean unsettled = complete && stretch.unsettled(position, floor);
        if ((!unsettled && position.peak() < Math.min(QUARTER_TURN, BEYOND * yardstick)) || isOutput(position)) {
            return;
        }
        String name = signature.coordinates().get(i);
        String departs = name + " departs from its planned motion by " + Text.rounded(position.peak(), 3);
        CoordinateKind kind = expected.kinds[i];
        double far = Math.abs(position.get(0))
                + (kind == CoordinateKind.ANGLE
                        ? Math.max(QUARTER_TURN, travel / 2)
                        : Math.min(OUT_OF_HAND * yardstick, Math.max(QUARTER_TURN, BEYOND * yardstick)));
        Series trend = run.trends[i];
        boolean moving = stretch.peak(trend, 3) > floor;
        if (kind != CoordinateKind.CYCLIC && strays(position, far, far)) {
            loseForGood(position.firstReaching(far), "the internal motion runs away: " + departs);
        } else if (unsettled
                && moving
                && (stretch.compounds(trend) || (stretch.grows(trend) && position.peak() > far))) {
            lose(trend.size() - 1, "the internal motion runs away: " + departs + ", and keeps growing");
        } else if (position.peak() > Math.min(far, Math.max(BEYOND * yardstick, 2 * offset))) {
            notices.add("The internal motion goes far beyond the move: " + departs + ", where the plan moves it by "
                    + Text.rounded(travel, 3));
        }
        doubtful |= unsettled && stretch.unsettled(trend, floor);
    }

    /** Tells whether a coordinate's deviation is an output's error, which has been judged as that. */
    private boolean isOutput(Series position) {
        double peak = position.peak();
        return Arrays.stream(run.errors).anyMatch(error -> Math.abs(error.peak() - peak) <= Expectation.STILL * peak);
    }

    private void judgeInput(int i) {
        String name = signature.inputs().get(i);
        double limit = hardware.actuator(name).limit();
        // Clipping can hold an unstable loop to a small error, while it wears the machine out.
        if (Double.isFinite(limit)
                && run.commands[i].peak() >= limit
                && stretch.oscillates(run.commands[i], Math.nextDown(2 * limit))) {
            loseForGood(stretch.start(), name + " keeps swinging from one limit to the other, ±" + Text.brief(limit));
        }
        if (i < run.corrections.length) {
            double largest = Vectors.largest(expected.peakInput);
            // Catching up with a path that is already moving has its own notice, from the inversion.
            int size = run.times.size();
            double feedback = run.corrections[i].peak(run.restsWhileThePlanMoves() ? size / 4 : 0, size);
            // An input that the plan hardly uses is compared with the others, and a plan without any effort not at all.
            boolean planned = expected.largestMove > 0 || largest > Expectation.STILL * feedback;
            if (planned
                    && feedback > DWARFS * Math.max(expected.peakInput[i], largest / DWARFS)
                    && feedback > blur.share()) {
                notices.add("The feedback dwarfs the feedforward: it moves " + name + " by up to "
                        + Text.rounded(feedback, 3) + ", where the move itself needs "
                        + Text.rounded(expected.peakInput[i], 3));
            }
        }
    }

    /** Tells whether a deviation ends far off, or goes very far, without a push to explain it that it recovers from. */
    private boolean strays(Series deviation, double veryFar, double endsFar) {
        double peak = deviation.peak();
        if (peak <= endsFar) {
            return false;
        }
        double from = run.times.last() - END_SHARE * (run.times.last() - run.times.get(0));
        double end = deviation.peak(run.times.indexOf(from), deviation.size());
        // Without a plan, a push to an internal coordinate cannot be seen.
        boolean pushed = !expected.hasPlan() || run.disturbed() || peak <= RECOVERY * offset;
        return pushed ? end > Math.max(endsFar, peak / 2) : peak > veryFar || end > endsFar;
    }

    private void lose(int index, String finding) {
        losses.add(new Loss(run.times.get(index), finding, false));
    }

    private void loseForGood(int index, String finding) {
        losses.add(new Loss(run.times.get(index), finding, true));
    }

    private String aim() {
        return expected.givesWay ? "its planned path" : "its reference";
    }

    private String growth(Series series) {
        return "from " + Text.rounded(stretch.peak(series, 0), 2) + " to " + Text.rounded(stretch.peak(series, 3), 2);
    }

    private String ofMove(double amount, int output) {
        return Text.rounded(amount, 3) + OutputError.ofMove(amount, expected.moves[output]);
    }
}
