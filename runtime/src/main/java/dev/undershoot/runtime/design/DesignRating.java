package dev.undershoot.runtime.design;

import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
    boolean stable() {
        return Double.isFinite(cost());
    }

    /**
     * Returns whether another law is better by enough to be taken instead. A law that is fit for use keeps its place unless
     * the other is far better.
     */
    public boolean clearlyWorseThan(DesignRating other) {
        return cost() - other.cost() > (fit ? FAR_BETTER : BETTER);
    }

    /** Returns the cost below which a rival's search is worth finishing. Only a law that is fit can do without one. */
    double worthRivalling() {
        return fit ? cost() - FAR_BETTER : Double.POSITIVE_INFINITY;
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
            return subject + " is off by " + Text.rounded(error, 2)
                    + " on plants that differ a little from the model, and LQR by "
                    + Text.rounded(better.error, 2);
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
        if (problem.linear.endsSteadily && loop.at(problem.linear.last()).growth() > allowed) {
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
        // The eigenvalues take about as long as a run, and a core is free whenever another rating ends early.
        CompletableFuture<Double> price = CompletableFuture.supplyAsync(() -> RobustnessPrice.of(problem, stable));
        double gain = (problem.onHardware() ? GAIN_PRICE_ON_HARDWARE : GAIN_PRICE)
                * Math.log(loops.stream()
                        .mapToDouble(frozen -> gain(problem, frozen))
                        .max()
                        .orElse(1));
        double losses = problem.startsOff() && !problem.onHardware() ? recoveryPrice(probes.onModel(loop.law())) : 0;
        double margins = 0;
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
                excess = Math.max(excess, InputPrice.of(problem, result));
            } else if (loop.instability().isPresent()) {
                return UNSTABLE;
            } else {
                losses += LOSS_PRICE;
            }
            margins = Futures.resultOf(price);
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
                && problem.plan.restsAtEnd()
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
        return IntStream.range(0, problem.outputCount)
                .mapToDouble(i -> result.peakErrors[i] / problem.accuracy[i])
                .max()
                .orElse(0);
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
