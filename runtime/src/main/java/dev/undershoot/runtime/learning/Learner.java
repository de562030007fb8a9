package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.stages.CorrectionData;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges each trial against those before it, and decides how much of the next step to take. */
final class Learner {
    /** The share of a step that is taken at first. It converges while the machine answers up to 2.5 times as strongly. */
    private static final double FIRST_GAIN = 0.8;

    /** After this many setbacks the gain has halved, so that what does not repeat averages out (Kesten's rule). */
    private static final double HALVING_SETBACKS = 2;

    /** A trial whose error is not below this share of the best one's is a setback, since chance does as much. */
    private static final double PROGRESS = 0.8;

    /** After this many, further steps would only shuffle what does not repeat. */
    private static final int MOST_SETBACKS = 3;

    /** A trial is clearly worse if its error is above the best one's by this factor, and by this share of the first. */
    private static final double WORSE_FACTOR = 1.5;

    private static final double WORSE_MARGIN = 0.15;

    private final Rig rig;
    private final ControlLaw law;
    private final PlannedMove plan;
    private final Set<String> notices = new LinkedHashSet<>();
    private @Nullable CorrectionData data;
    private @Nullable CorrectionStep step;
    private boolean worse;

    Learner(Rig rig, ControlLaw law) {
        this.rig = rig;
        this.law = law;
        plan = new PlannedMove(law);
        data = rig.correction().map(Correction::data).orElse(null);
    }

    /** Returns the correction for the next trial. */
    Optional<Correction> next() {
        return Optional.ofNullable(data).map(known -> new Correction(law, known));
    }

    /** Returns the correction of the best trial so far. */
    Optional<Correction> best() {
        return Optional.ofNullable(data)
                .map(known -> new Correction(law, atBest(known, known.cutoff(), known.setbacks())));
    }

    /** Returns whether some trial, perhaps of an earlier call, did better than this one. */
    boolean knowsBetterThan(LearningTrial trial) {
        return data != null && data.bestError() < trial.share();
    }

    boolean worse() {
        return worse;
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    /** Takes in a trial that ran with {@link #next}. */
    LearningTrial learn(MotionLog log, Optional<Run> run) {
        MeasuredTrial trial = new MeasuredTrial(plan, log, rig.hardware().orElseGet(Hardware::new));
        notices.addAll(trial.notices);
        double error = trial.share();
        CorrectionData before = data;
        if (before == null) {
            CorrectionStep first = stepFor(Cutoff.of(plan, trial));
            data = updated(afresh(first.nothing(), error, first.cutoff), trial);
        } else if (error <= WORSE_FACTOR * before.bestError()
                || error <= before.bestError() + WORSE_MARGIN * before.firstError()) {
            data = updated(before, trial);
        } else if (isBest(before)) {
            notices.add(
                    "This correction did better before, so the machine has changed. Learning starts again from it.");
            data = updated(afresh(before.table(), Math.max(error, before.firstError()), before.cutoff()), trial);
        } else {
            giveUp();
        }
        Map<String, double[]> errors = new LinkedHashMap<>();
        for (int i = 0; i < trial.errors.length; i++) {
            errors.put(plan.model.signature().outputs().get(i), trial.errors[i]);
        }
        return new LearningTrial(new MotionLog(log.name(), trial.times, errors), trial.peak(), error, run);
    }

    /** Goes back to the best trial's correction. What a model gets wrong is mostly fast, so the cutoff is halved. */
    void giveUp() {
        worse = true;
        CorrectionData before = data;
        data = before == null ? null : atBest(before, before.cutoff() / 2, 1);
    }

    /** Says what has been done about a trial that was worse, and what may have caused it. */
    String retreat() {
        return "Learning stopped, and the correction is again that of the best trial. Either the error does not repeat,"
                + " or the model is wrong at the frequencies that were learnt. Learning on from this correction goes"
                + " more gently, up to " + Text.rounded(data == null ? 0 : data.cutoff(), 2) + " rad/s.";
    }

    /** Returns a sentence and a space on how a trial compares with the first, or nothing if it is the first. */
    String comparison(LearningTrial trial) {
        return rig.correction()
                .map(used -> "On average, that is "
                        + Text.rounded(100 * trial.share() / used.data().firstError(), 2)
                        + " % of the error before learning. ")
                .orElse("");
    }

    private CorrectionData updated(CorrectionData before, MeasuredTrial trial) {
        boolean better = trial.share() < before.bestError();
        boolean progress = trial.share() < PROGRESS * before.bestError();
        int setbacks = before.setbacks() + (progress || isBest(before) ? 0 : 1);
        PanelTable best = better ? before.table() : before.best();
        double bestError = Math.min(trial.share(), before.bestError());
        if (setbacks >= MOST_SETBACKS) {
            notices.add("Learning has come to an end, and keeps the best correction. The error that is left does not"
                    + " repeat from trial to trial, or is too fast to be learnt.");
            return new CorrectionData(best, best, before.firstError(), bestError, before.cutoff(), setbacks);
        }
        CorrectionStep next = stepFor(before.cutoff());
        double signal = next.signalShare(trial);
        PanelTable table = before.table();
        if (signal > 0) {
            CorrectionStep.Change change =
                    next.after(trial, table, signal * FIRST_GAIN / (1 + setbacks / HALVING_SETBACKS));
            table = change.table();
            if (change.limited()) {
                notices.add("The inputs' limits held the correction back. A slower move would leave it more room.");
            }
        } else {
            notices.add("The error that is left is within the sensors' noise, and nothing was learnt from it.");
        }
        return new CorrectionData(table, best, before.firstError(), bestError, before.cutoff(), setbacks);
    }

    private CorrectionStep stepFor(double cutoff) {
        if (step == null || step.cutoff != cutoff) {
            double[] limits = plan.model.signature().inputs().stream()
                    .mapToDouble(input -> rig.limits().getOrDefault(input, Double.POSITIVE_INFINITY))
                    .toArray();
            step = new CorrectionStep(plan, cutoff, limits);
        }
        return step;
    }

    private static boolean isBest(CorrectionData known) {
        return Arrays.equals(known.table().edges(), known.best().edges())
                && Arrays.equals(known.table().values(), known.best().values());
    }

    private static CorrectionData afresh(PanelTable table, double firstError, double cutoff) {
        return new CorrectionData(table, table, firstError, Double.POSITIVE_INFINITY, cutoff, 0);
    }

    private static CorrectionData atBest(CorrectionData known, double cutoff, int setbacks) {
        return new CorrectionData(known.best(), known.best(), known.firstError(), known.bestError(), cutoff, setbacks);
    }
}
