package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.text.Text;
import java.util.Optional;

/** Reads the cause of a failure from the run itself, and says what to do about it. */
final class Remedy {
    /** A plan that takes this share of a limit leaves the feedback too little. */
    private static final double TIGHT = 0.8;

    /** A loop that its dead time makes unstable swings with a period of 2 to 15 dead times. This many show some swings. */
    private static final double DEAD_TIMES = 30;

    private static final int FEWEST_REVERSALS = 4;

    private final Deviations run;
    private final Signature model;
    private final Hardware hardware;
    private final double period;

    Remedy(Deviations run, Signature model, Hardware hardware, double period) {
        this.run = run;
        this.model = model;
        this.hardware = hardware;
        this.period = period;
    }

    /** Returns the cause and its remedy, if the inputs up to a time show one. */
    Optional<String> shownBy(double time) {
        int end = Math.min(run.times.size(), run.times.indexOf(time) + 1);
        Optional<String> found = Optional.empty();
        for (int i = 0; i < run.commands.length && found.isEmpty(); i++) {
            found = tooWeak(i, end);
        }
        for (int i = 0; i < run.commands.length && found.isEmpty(); i++) {
            found = tooFast(i, end);
            found = found.isPresent() ? found : tooFast(i, run.times.size());
        }
        return found;
    }

    /** Returns what may help where the run shows no cause, by whether the move had begun. */
    String guess(double time, String forTheMove) {
        if (run.expected.largestMove > 0 && time >= run.expected.moveStart) {
            return forTheMove;
        }
        return (run.expected.largestMove > 0 ? "That is before the move starts, so the" : "The")
                + " loop does not even hold its pose. Change the feedback"
                + (period > 0 ? ", or shorten its period" : "");
    }

    private Optional<String> tooWeak(int input, int end) {
        String name = model.inputs().get(input);
        double limit = hardware.actuator(name).limit();
        double needed = run.expected.peakInput[input];
        if (run.commands[input].peak(0, end) < limit || needed < TIGHT * limit) {
            return Optional.empty();
        }
        double holding = Math.abs(run.expected.firstInput[input]);
        return Optional.of(name + " is clipped at " + Text.brief(limit) + ", and "
                + (holding >= TIGHT * limit
                        ? "holding the start alone needs " + Text.rounded(holding, 3) + ". Raise that limit"
                        : "the move itself needs " + Text.rounded(needed, 3)
                                + ". Raise that limit or slow the move down"));
    }

    private Optional<String> tooFast(int input, int end) {
        String name = model.inputs().get(input);
        double late = hardware.delay() + hardware.actuator(name).lag();
        Series command = run.commands[input];
        int from = run.times.indexOf(run.times.get(end - 1) - DEAD_TIMES * (period + late));
        double span = command.span(from, end);
        if (period == 0
                || span < Math.max(command.peak(0, end), run.expected.peakInput[input])
                || command.reversals(from, end, span / 10) < FEWEST_REVERSALS) {
            return Optional.empty();
        }
        return Optional.of(name + " swings to and fro within a few periods, so the gains are too high for a period of "
                + Text.brief(period) + " s"
                + (late > 0 ? " with " + Text.brief(late) + " s of delay and lag" : "")
                + ". Lower the gains, or shorten " + (late > 0 ? "those times" : "the period"));
    }
}
