package dev.undershoot.runtime.design;

import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * What a law is worth, as one number that a search can lower: the logarithm of the probe plants' error, plus a price for
 * each thing that an engineer would hold against it. A price of 0.7 is as bad as twice the error.
 *
 * @param costs that number after each plant in turn
 * @param error the probes' largest ‖y − y*‖
 * @param sufficient whether the error is small enough and nothing is held against the law
 * @param fit whether it meets {@code accuracy}, stays near the path and has little held against it
 * @param marginPrice the part of the cost that is for thin margins
 * @param excess the part that is for effort and noise
 */
public record DesignRating(
        List<Double> costs, double error, boolean sufficient, boolean fit, double marginPrice, double excess) {
    static final DesignRating UNSTABLE = new DesignRating(List.of(), Double.POSITIVE_INFINITY, false, false, 0, 0);

    /** Without {@code accuracy}, an error of this share of the move is small enough. Less would only cost gain. */
    private static final double ENOUGH = 5e-4;

    /** The design aims this far inside {@code accuracy}, since the real plant is none of the probes. */
    private static final double ACCURACY_SHARE = 0.5;

    /** A lasting error counts this many times a passing one. */
    private static final double LASTING = 3;

    /** Once the move is over, an error should fall to this share of its peak. Each factor e above that has a price. */
    private static final double SETTLED = 2e-3;

    private static final double UNSETTLED_PRICE = 0.15;
    private static final double RECOVERY_PRICE = 0.5;

    /** Gain is worth having if doubling it takes 13 % off the error. On hardware its noise has a price of its own. */
    private static final double GAIN_PRICE = 0.2;

    private static final double GAIN_PRICE_ON_HARDWARE = 0.05;

    /** Factors on the inputs' force that a loop should stand, each with the price of failing to. */
    private static final double[][] GAIN_MARGINS = {{1.25, 2.5}, {0.8, 1.5}, {1.5, 0.4}, {0.67, 0.2}, {2, 0.15}};

    /** The loop should stand another quarter of all the time that its input takes to act. */
    private static final double DELAY_MARGIN = 0.25;

    private static final double DELAY_PRICE = 0.7;

    /** The price of the first stressed model that is unstable. Further ones add less, since they fail together. */
    private static final double STRESS_PRICE = 1;

    /** The inputs may need this much more than the feedforward. The probes' mismatch accounts for half of that. */
    private static final double EFFORT = 1.25;

    /** A plant that needs more for long, as a heavy one does, may have it. Only kicks this far above that count. */
    private static final double KICK = 1.12;

    /** On hardware, friction and sensors' steps add to the plan. */
    private static final double EFFORT_ON_HARDWARE = 1.8;

    /** Noise may take this share of an input's limit, and of its feedforward's peak with a limit and without. */
    private static final double NOISE_OF_LIMIT = 0.012;

    private static final double NOISE_OF_PEAK = 0.06;
    private static final double NOISE_OF_PEAK_ALONE = 0.02;

    /** The slow swing of an input against a joint that sticks wears less than noise, and may be this much larger. */
    private static final double HUNTING = 4;

    /** Passing a bound on force by a tenth is as bad as twice the error, and one on noise as a tenth more. */
    private static final double FORCE_PRICE = 7;

    private static final double NOISE_PRICE = 1;

    /** Losing a probe plant is worse than any error of those that hold. */
    private static final double LOSS_PRICE = 20;

    /** Later plants hardly ever make up for this much. */
    private static final double HOPELESS = 0.2;

    /** A law is fit for use up to this share of the move, and this price for its margins and inputs. */
    private static final double FIT_ERROR = 0.025;

    private static final double FIT_PRICE = 0.3;

    /** The costs of 22 % less error, and of four times less. */
    private static final double BETTER = 0.25;

    private static final double FAR_BETTER = 1.4;

    /** Returns whether the law is stable where it was looked at. */
    public boolean stable() {
        return Double.isFinite(cost());
    }

    /**
     * Returns whether another law is better by enough to be taken instead. A law that is fit for use keeps its place unless
     * the other is far better.
     */
    public boolean clearlyWorseThan(DesignRating other) {
        return cost() - other.cost() > (fit ? FAR_BETTER : BETTER);
    }

    /** Says in a clause what is most to be held against this law beside a better one. */
    public String drawbackBeside(DesignRating better, String subject) {
        double byError = Math.log(error / better.error);
        double byMargins = marginPrice - better.marginPrice;
        double byExcess = excess - better.excess;
        double byRest = cost() - better.cost() - byError - byMargins - byExcess;
        if (Double.isInfinite(error)) {
            return subject + " loses the path on a plant that differs a little from the model";
        } else if (byError >= Math.max(byRest, Math.max(byMargins, byExcess))) {
            return subject + " is off by " + Text.brief(Text.round(error, 2))
                    + " on plants that differ a little from the model, and LQR by "
                    + Text.brief(Text.round(better.error, 2));
        } else if (byRest > Math.max(byMargins, byExcess)) {
            return subject + " needs higher gains or is slower to remove an error";
        }
        return subject
                + (byMargins > byExcess ? " stands less delay or change of gain" : " needs larger or noisier inputs");
    }

    /** Rates a law. One that is well behind a rival after some of the plants is spared the others, and rated by that gap. */
    static DesignRating of(FeedbackLoop loop, ProbeRuns probes, DesignRating rival) {
        DesignProblem problem = loop.problem;
        double allowed = PathCheck.allowedGrowth(problem);
        if (problem.linear.endsSteadily() && loop.at(problem.linear.last()).growth() > allowed) {
            return UNSTABLE;
        }
        List<FrozenLoop> loops =
                problem.linear.keyStations().stream().map(loop::at).toList();
        List<FrozenLoop> stable =
                loops.stream().filter(frozen -> frozen.growth() <= allowed).toList();
        // The whole check is dearer than a look at a few stations, but cheaper than runs that diverge.
        if (stable.size() < loops.size() && loop.instability().isPresent()) {
            return UNSTABLE;
        }
        double margins = marginPrice(problem, stable, allowed)
                + (problem.uncertain.isEmpty() ? stressPrice(problem, stable, allowed) : 0);
        double gain = (problem.onHardware() ? GAIN_PRICE_ON_HARDWARE : GAIN_PRICE)
                * Math.log(loops.stream()
                        .mapToDouble(frozen -> gain(problem, frozen))
                        .max()
                        .orElse(1));
        double losses = problem.startsOff() && !problem.onHardware() ? recoveryPrice(probes.onModel(loop.law())) : 0;
        double shortfalls = 0;
        double error = 0;
        double excess = 0;
        boolean accurate = true;
        List<Double> costs = new ArrayList<>();
        for (Iterator<ProbeResult> results = probes.onHardest(loop.law()); results.hasNext(); ) {
            ProbeResult result = results.next();
            error = Math.max(error, result.peakError());
            accurate &= missed(problem, result) <= 1;
            if (result.held()) {
                shortfalls += Math.log(shortfall(problem, result));
                excess = Math.max(excess, excess(problem, result));
            } else if (loop.instability().isPresent()) {
                return UNSTABLE;
            } else {
                losses += LOSS_PRICE;
            }
            // The mean, not the worst: one plant whose error no gain can lower must not hide the others.
            costs.add(shortfalls / (costs.size() + 1) + losses + margins + excess + gain);
            double behind = rival.costs.size() < costs.size()
                    ? 0
                    : costs.get(costs.size() - 1) - rival.costs.get(costs.size() - 1);
            if (behind > HOPELESS) {
                costs.add(rival.cost() + behind);
                break;
            }
        }
        boolean fit = accurate && error <= FIT_ERROR * problem.move() && margins + excess <= FIT_PRICE;
        return new DesignRating(
                List.copyOf(costs), error, shortfalls + losses + margins + excess == 0, fit, margins, excess);
    }

    /** Returns the number to lower, which is infinite if the law is unstable on its own model. */
    public double cost() {
        return costs.isEmpty() ? Double.POSITIVE_INFINITY : costs.get(costs.size() - 1);
    }

    /** On the exact model an initial error should be gone by the end. Its peak says nothing about the law. */
    private static double recoveryPrice(ProbeResult own) {
        return own.held()
                ? RECOVERY_PRICE
                        * Math.log(Math.max(1, own.lastError / (SETTLED * own.peakError() + Double.MIN_NORMAL)))
                : LOSS_PRICE;
    }

    /** Returns the error as a multiple of what is small enough. */
    private static double shortfall(DesignProblem problem, ProbeResult result) {
        boolean settles = !problem.onHardware()
                && problem.restsAtEnd()
                && !problem.inverse.model().hasFriction();
        double error = (result.peakError() + LASTING * result.meanError) / 2;
        double unsettled =
                settles ? result.lastError / (SETTLED * Math.max(result.peakError(), ENOUGH * problem.move())) : 1;
        // Missing the accuracy weighs more than a price can make up for.
        return Math.max(error / (ENOUGH * problem.move()), 1)
                * Math.pow(Math.max(1, unsettled), UNSETTLED_PRICE)
                * Math.pow(Math.max(1, missed(problem, result) / ACCURACY_SHARE), 2);
    }

    /** Returns the largest error as a multiple of its output's accuracy. */
    private static double missed(DesignProblem problem, ProbeResult result) {
        return IntStream.range(0, problem.accuracy.length)
                .mapToDouble(i -> result.peakErrors[i] / problem.accuracy[i])
                .max()
                .orElse(0);
    }

    private static double stressPrice(DesignProblem problem, List<FrozenLoop> loops, double allowed) {
        long lost = 0;
        for (FrozenLoop loop : loops) {
            int index = loop.station().index();
            // Near the axis, where feedback leaves a zero alone, another plant may lie a little to its other side.
            double bound = allowed + 0.1 * problem.pace();
            if (index == 0 || index == problem.linear.last().index()) {
                lost += StressedModels.at(loop.station(), problem.pace()).stream()
                        .filter(plant -> loop.growthOn(plant) > bound)
                        .count();
            }
        }
        return STRESS_PRICE * Math.sqrt((double) lost);
    }

    private static double marginPrice(DesignProblem problem, List<FrozenLoop> loops, double allowed) {
        double price = 0;
        for (double[] margin : GAIN_MARGINS) {
            price +=
                    loops.stream().allMatch(loop -> loop.growth(loop.uniform(margin[0]), 0) <= allowed) ? 0 : margin[1];
        }
        double delay = DELAY_MARGIN * problem.deadTime();
        return price
                + (delay == 0 || loops.stream().allMatch(loop -> loop.growth(loop.uniform(1), delay) <= allowed)
                        ? 0
                        : DELAY_PRICE);
    }

    /** Returns the price of the inputs passing their bounds. */
    private static double excess(DesignProblem problem, ProbeResult result) {
        double[] planned = problem.plannedEffort();
        boolean rests = problem.restsAtEnd();
        double effort = 1;
        double limit = 1;
        double noise = 1;
        for (int i = 0; i < planned.length; i++) {
            double peak = planned[i] > 0 ? planned[i] : Double.POSITIVE_INFINITY;
            effort = Math.max(
                    effort,
                    result.peakInputs[i]
                            / Math.max(
                                    (problem.onHardware() ? EFFORT_ON_HARDWARE : EFFORT) * peak,
                                    KICK * result.sustainedInputs[i]));
            limit = Math.max(limit, result.peakInputs[i] / problem.limits[i]);
            double bearable = Double.isFinite(problem.limits[i])
                    ? Math.min(NOISE_OF_LIMIT * problem.limits[i], NOISE_OF_PEAK * peak)
                    : NOISE_OF_PEAK_ALONE * peak;
            noise = Math.max(
                    noise,
                    problem.onHardware()
                            ? Math.max(result.noise[i], rests ? result.hunting[i] / HUNTING : 0) / bearable
                            : 1);
        }
        return FORCE_PRICE * Math.log(effort * limit) + NOISE_PRICE * Math.log(noise);
    }

    /** Returns the size of the gains, in units of energy and of the move's pace. */
    private static double gain(DesignProblem problem, FrozenLoop loop) {
        SimpleMatrix gain = SimpleMatrix.diag(problem.inputUnits).solve(loop.onState());
        return Math.sqrt(gain.mult(loop.station().mobility(Math.pow(problem.pace(), 2), 1))
                                .mult(gain.transpose())
                                .trace())
                        / problem.pace()
                + 1e-3;
    }
}
