package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.robustness.Progress;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Iterative learning control: the error that a move shows every time is cancelled by a {@link Correction}, which grows
 * from trial to trial. It starts from the rig's own correction, if there is one. Set an instance up on one thread.
 *
 * <pre>{@code
 * Correction next = new Learning(experiment.prepare()).from(log).correction().orElseThrow();
 * }</pre>
 */
public final class Learning {
    private static final int MOST_TRIALS = 1000;

    private final Rig rig;
    private final ControlLaw law;
    private Progress progress = (done, total) -> {};

    /**
     * Prepares to learn a rig's move.
     *
     * @throws SetupException if it has no feedback
     */
    public Learning(Rig rig) {
        this.rig = rig;
        law = rig.law()
                .orElseThrow(() -> new SetupException(
                        "runs", "Learning needs a controller. Give a reference, and list combined under runs"));
    }

    /** Sets who hears how far the trials have come. */
    public Learning progress(Progress listener) {
        progress = listener;
        return this;
    }

    /**
     * Makes one update from a trial on the machine, which must have run with the rig's law and correction.
     *
     * @param log its times are the law's, or else its first row is the law's first step
     * @throws SetupException if the log does not fit the model, or does not show this move
     * @throws NoSolutionException if the model cannot follow the log at all
     */
    public LearningResult from(MotionLog log) {
        Learner learner = new Learner(rig, law);
        LearningTrial trial = learner.learn(log, Optional.empty());
        String error = "a peak error of " + Text.rounded(trial.peakError(), 3);
        String headline = learner.worse()
                ? "This trial, with " + error + ", was worse than an earlier one. " + learner.retreat()
                : "This trial had " + error + ". " + learner.comparison(trial)
                        + "The correction is the one to run next.";
        return new LearningResult(rig, List.of(trial), learner.next(), learner.worse(), headline, learner.notices());
    }

    /**
     * Shows on the rig's simulated plant what to expect. Each trial has fresh noise, and only its readings and commands
     * are learnt from. The result has the correction of the best trial, or after a single trial its update.
     *
     * @throws SetupException if the count is not from 1 to 1,000
     */
    public LearningResult simulate(int count) {
        if (count < 1 || count > MOST_TRIALS) {
            throw new SetupException("trials", "Cannot run " + count + " trials. Choose from 1 to " + MOST_TRIALS);
        }
        Learner learner = new Learner(rig, law);
        List<LearningTrial> trials = new ArrayList<>();
        long seed = rig.hardware().map(Hardware::seed).orElse(0L);
        for (int i = 0; i < count; i++) {
            progress.advanced(i, count);
            Run run = learner.next()
                    .map(rig::withCorrection)
                    .orElse(rig)
                    .trial(seed + i)
                    .run(Mode.COMBINED, rig.plant());
            if (!run.ok() && run.status() != Run.Status.MISSED_ACCURACY) {
                MotionLog none = new MotionLog("trial " + (i + 1), new double[0], Map.of());
                trials.add(new LearningTrial(none, Double.NaN, Double.NaN, Optional.of(run)));
                learner.giveUp();
                String headline = "Trial " + (i + 1) + " failed. "
                        + Text.sentence(run.message()) + " "
                        + (learner.next().isEmpty()
                                ? "Learning needs a controller that already follows the path."
                                : learner.retreat());
                return new LearningResult(rig, trials, learner.next(), true, headline, learner.notices());
            }
            trials.add(learner.learn(logOf(run.trajectory(), "trial " + (i + 1)), Optional.of(run)));
            if (learner.worse()) {
                String headline = "Trial " + (i + 1) + " was worse than an earlier one. " + learner.retreat();
                return new LearningResult(rig, trials, learner.next(), true, headline, learner.notices());
            }
        }
        return new LearningResult(
                rig,
                trials,
                count == 1 ? learner.next() : learner.best(),
                false,
                headline(trials, learner),
                learner.notices());
    }

    private static String headline(List<LearningTrial> trials, Learner learner) {
        int best = 0;
        for (int i = 1; i < trials.size(); i++) {
            best = trials.get(i).share() < trials.get(best).share() ? i : best;
        }
        String first = peak(trials.get(0));
        if (trials.size() == 1) {
            return "The trial had a peak error of " + first + ". The correction that was learnt from it is untried.";
        } else if (learner.knowsBetterThan(trials.get(best))) {
            return "No trial did better than the best one before these, so the correction is still that trial's. The"
                    + " best of these had a peak error of " + peak(trials.get(best)) + ".";
        } else if (best == 0) {
            return "No trial did better than the first, with its peak error of " + first + ", so nothing was changed.";
        }
        return "The peak error went from " + first + " to " + peak(trials.get(best)) + " in trial " + (best + 1)
                + ", which was the best by the sensors. The correction is that trial's.";
    }

    private static String peak(LearningTrial trial) {
        return Text.rounded(trial.run().orElseThrow().peakError().orElseThrow(), 3);
    }

    private MotionLog logOf(Trajectory run, String name) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        List<String> sensors = rig
                .hardware()
                .orElseGet(Hardware::new)
                .sensors(law.model().signature())
                .stream()
                .map(Sensor::name)
                .toList();
        double[][] readings = run.has(Quantity.READING) ? run.values(Quantity.READING) : new double[0][];
        for (int i = 0; i < sensors.size(); i++) {
            columns.put(sensors.get(i), readings.length > 0 ? readings[i] : run.column(sensors.get(i)));
        }
        law.model().signature().inputs().forEach(input -> columns.put(input, run.column(input)));
        return new MotionLog(name, run.times(), columns);
    }
}
