package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides, at the end of a search, what the logs determine and how well, and says what a user should know. */
final class FitAppraisal {
    /** A value whose deviation is above this share of its scale might yet be zero, or twice as large. */
    private static final double LOOSE = 1.0 / 3;

    /** A deviation below this share of its scale does not come from fitting noise. */
    private static final double SHARP = 0.003;

    /** In deviations: how much room the ranges for a sweep leave on either side. */
    private static final double RANGE = 3;

    /** A model that misses the whole motion determines nothing, however much more it misses. */
    private static final double WORST_SHARE = 1;

    /** In spacings of the rows: a delay that is not worth a word. */
    private static final double SLIGHT_DELAY = 0.1;

    private final ParameterSearch search;
    private final Validation validation;
    private final List<String> names;
    private final double[] scales;
    private final Information information;
    private final Combinations combinations;
    private final List<String> notices = new ArrayList<>();

    /** How far each unknown, in its scale, would move if the predictor took steps of half the length. */
    private final double[] stepError;

    /** The share of any value that may be wrong in a way that no scatter shows. */
    private final double hiddenError;

    FitAppraisal(ParameterSearch search, Validation validation) {
        this.search = search;
        this.validation = validation;
        names = search.unknowns.names;
        scales = search.scales();
        BlockSums sums = search.linearizeFromAnyStart(search.errors(), search.values);
        information = new Information(sums, block -> true, Matrices.range(0, search.fitted()));
        combinations = new Combinations(search, information);
        BlockSums finer = search.linearizeFromAnyStart(search.errors().refined(), search.values);
        double[] unpulled = new double[scales.length];
        stepError = Vectors.difference(
                information.step(unpulled, 0),
                new Information(finer, block -> true, Matrices.range(0, search.fitted())).step(unpulled, 0));
        // If what the model misses is an error in the logged inputs, a regression on them is off by its share squared.
        double share = validation.scores().stream()
                .filter(Validation.Score::clearOfNoise)
                .mapToDouble(Validation.Score::share)
                .average()
                .orElse(0);
        hiddenError = Math.max(ParameterSearch.PRECISION, Math.pow(Math.min(WORST_SHARE, share), 2));
    }

    /** The disagreement is how far other starts led from each value. */
    ParameterFit result(boolean settled, double[] disagreement) {
        List<String> disputed = new ArrayList<>();
        double[] deviations = information.deviations();
        Optional<HeldParameter> suspect = HeldParameter.mostSuspect(search, validation);
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            double deviation = combinations.involves(i)
                    ? Double.POSITIVE_INFINITY
                    : scales[i] * Math.hypot(deviations[i], 2 * stepError[i]);
            deviation =
                    Math.hypot(deviation, suspect.isPresent() ? suspect.get().shifts()[i] : 0);
            deviation = Math.max(deviation, deviationFromAfar(i, deviation));
            if (disagreement[i] > deviation) {
                disputed.add(names.get(i));
                deviation = disagreement[i];
            }
            estimates.add(estimate(names.get(i), search.unknowns.guess[i], search.values[i], deviation, scales[i]));
        }
        List<Estimate> together = new ArrayList<>();
        List<String> local = new ArrayList<>();
        for (Combinations.Form form : combinations.forms()) {
            double deviation = Math.hypot(
                    information.deviations(new double[][] {form.gradient()})[0],
                    2 * Vectors.dot(stepError, form.gradient()));
            Estimate estimate =
                    estimate(form.text(), form.guess(), form.value(), deviation, Vectors.largest(form.gradient()));
            if (estimate.determined()) {
                together.add(estimate);
                if (!form.exact()) {
                    local.add(form.text());
                }
            }
        }
        if (!settled) {
            notices.add("The values had not settled when the search gave up. Start again from them, fit fewer"
                    + " parameters, or look at the page for what the model misses.");
        }
        notePoorFit();
        if (!disputed.isEmpty()) {
            notices.add(
                    "Other starts fit about as well with other values of " + Text.listed(disputed) + ", and none leaves"
                            + " only noise, so all may be false. The sensors show only part of the pose: record more"
                            + " coordinates, or give closer guesses.");
        }
        suspect.ifPresent(held -> notices.add("The logs suggest that " + held.name() + " is nearer to "
                + Text.rounded(held.suggested(), 2) + " than to " + Text.brief(held.value())
                + ". Fit it too, unless you know better. The deviations allow for that."));
        noteUndetermined(estimates, together, local);
        noteLimits(estimates);
        noteDelay(deviations);
        notices.addAll(search.data.notices);
        return new ParameterFit(
                search.candidate().model(),
                estimates,
                together,
                IntStream.range(0, names.size())
                        .mapToObj(i -> range(i, estimates.get(i)))
                        .toList(),
                validation,
                settled,
                notices);
    }

    /** The cost may flatten away from its least, as for a parameter that only fits noise. A whole scale away shows that. */
    private double deviationFromAfar(int index, double nearby) {
        if (!(nearby > SHARP * scales[index] && nearby < LOOSE * scales[index])) {
            return 0;
        }
        double rise = Double.POSITIVE_INFINITY;
        double least = search.errors().cost(search.values, block -> true);
        for (int side = -1; side <= 1; side += 2) {
            double cost =
                    search.errors().cost(Unknowns.moved(search.values, index, side * scales[index]), block -> true);
            rise = cost - least < rise ? cost - least : rise;
        }
        return scales[index] / Math.sqrt(Math.max(0, rise) / information.misfit);
    }

    private Estimate estimate(String name, double guess, double value, double scatter, double scale) {
        double deviation = Math.hypot(scatter, hiddenError * value);
        return new Estimate(name, guess, value, deviation < LOOSE * scale ? deviation : Double.POSITIVE_INFINITY);
    }

    /** Returns the ends of the range to sweep, each drawn in until it is physical. */
    private double[] range(int index, Estimate estimate) {
        List<double[]> states = search.tracks.samples();
        double[] ends = {-RANGE * estimate.deviation(), RANGE * estimate.deviation()};
        for (int end = 0; end < ends.length && estimate.determined(); end++) {
            while (Math.abs(ends[end]) > ParameterSearch.PRECISION * estimate.deviation()
                    && !search.unknowns.arePhysical(Unknowns.moved(search.values, index, ends[end]), states)) {
                ends[end] *= 0.7;
            }
        }
        return new double[] {estimate.value() + ends[0], estimate.value() + ends[1]};
    }

    private void notePoorFit() {
        List<String> missed = validation.scores().stream()
                .filter(Validation.Score::poor)
                .map(score -> (Double.isFinite(score.share()) ? Math.round(100 * score.share()) + " %" : "all")
                        + " of the motion of " + score.sensor())
                .toList();
        if (!missed.isEmpty()) {
            notices.add("On rows that the fit did not see, the model misses " + Text.listed(missed)
                    + ". The model may lack something, such as friction, play or a flexible"
                    + " drive; a parameter that was not fitted may be wrong; or the logged inputs may not be what"
                    + " acted.");
        }
    }

    private void noteUndetermined(List<Estimate> estimates, List<Estimate> together, List<String> local) {
        double[] effects = information.effects();
        List<String> tied = new ArrayList<>();
        List<String> faint = new ArrayList<>();
        List<String> vague = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (!estimates.get(i).determined()) {
                (effects[i] * LOOSE < 1 ? faint : combinations.involves(i) ? tied : vague).add(names.get(i));
            }
        }
        // One that is tied only to the delay, or to a faint one, has no partner to be named with.
        if (tied.size() == 1) {
            vague.addAll(tied);
        } else if (!tied.isEmpty()) {
            notices.add("The logs cannot tell " + Text.listed(tied) + " apart, so these are undetermined."
                    + (together.isEmpty()
                            ? ""
                            : " They determine only "
                                    + Text.listed(together.stream()
                                            .map(Estimate::name)
                                            .toList()) + ".")
                    + (local.isEmpty()
                            ? ""
                            : " The factors in " + (local.size() == together.size() ? "these" : Text.listed(local))
                                    + " hold only near the fit.")
                    + " Measure " + (tied.size() - together.size() == 1 ? "one" : "some")
                    + " of them in another way, and fit the rest.");
        }
        if (!faint.isEmpty()) {
            notices.add("Undetermined, for having too little effect on the readings: " + Text.listed(faint)
                    + ". Record a motion, or add a sensor, that depends on " + (faint.size() == 1 ? "it." : "them."));
        }
        if (!vague.isEmpty()) {
            notices.add("Undetermined, for being lost among other parameters' effects and what the model misses: "
                    + Text.listed(vague) + ". Record a longer or more varied motion, or fit fewer parameters.");
        }
    }

    private void noteLimits(List<Estimate> estimates) {
        for (int i = 0; i < names.size(); i++) {
            double[] range = range(i, estimates.get(i));
            if (search.limited[i]
                    && estimates.get(i).determined()
                    && range[1] - range[0] < (2 * RANGE - 1) * estimates.get(i).deviation()) {
                notices.add(names.get(i) + " stopped near " + Text.rounded(search.values[i], 2)
                        + ", beyond which the model is not physical. If that is not its true value, it stands in for"
                        + " something that the model lacks.");
            }
        }
    }

    private void noteDelay(double[] deviations) {
        int index = search.unknowns.delayIndex();
        if (search.fitted() > index
                && Math.abs(search.values[index])
                        > Math.max(RANGE * deviations[index] * scales[index], SLIGHT_DELAY * search.data.spacing())) {
            double delay = search.values[index];
            notices.add(
                    "The inputs act " + Text.rounded(Math.abs(delay), 2) + " ± "
                            + Text.rounded(deviations[index] * scales[index], 1) + " s "
                            + (delay > 0 ? "later" : "earlier")
                            + " than " + (search.data.timed() ? "the hardware says" : "they were logged")
                            + ", and the fit allows for that. "
                            + (search.data.timed()
                                    ? "Check hardware.delay and the actuators' lag."
                                    : "If they are commands, a scenario's feedback.period and hardware describe that exactly."));
        }
    }
}
