package dev.undershoot.runtime.design;

import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * What a law is worth, as one number that a search can lower: the logarithm of the probe plants' error, plus a price for
 * each thing that an engineer would hold against it. A price of 0.7 is as bad as twice the error.
 *
 * @param cost infinite if the law is unstable on its own model
 * @param error the probes' largest ‖y − y*‖
 * @param sufficient whether the error is small enough and nothing is held against the law
 * @param marginPrice the part of the cost that is for thin margins
 * @param excess the part that is for effort and ripple
 */
public record DesignRating(double cost, double error, boolean sufficient, double marginPrice, double excess) {
    static final DesignRating UNSTABLE =
            new DesignRating(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false, 0, 0);

    /** Without {@code accuracy}, an error of this share of the move is small enough. Less would only cost gain. */
    private static final double ENOUGH = 5e-4;

    /** The design aims this far inside {@code accuracy}, since the real plant is none of the probes. */
    private static final double ACCURACY_SHARE = 0.5;

    /** A lasting error counts this many times a passing one. */
    private static final double LASTING = 3;

    /** An error that is left once the move is over counts this many times, unless sensors or friction set a floor. */
    private static final double LEFT_OVER = 100;

    /** Gain is worth having if doubling it takes more than 5 % off the error. */
    private static final double GAIN_PRICE = 0.07;

    /** Factors on the inputs' force that a loop should stand, each with the price of failing to. */
    private static final double[][] GAIN_MARGINS = {{1.25, 1}, {0.8, 1}, {1.5, 0.4}, {0.67, 0.2}, {2, 0.15}};

    /** The loop should stand another quarter of all the time that its input takes to act. */
    private static final double DELAY_MARGIN = 0.25;

    private static final double DELAY_PRICE = 0.7;

    /** The inputs may need this much more than the feedforward. The probes' mismatch accounts for a third of that. */
    private static final double EFFORT = 1.35;

    /** Ripple may take this share of an input's limit, and of its feedforward's peak with a limit and without. */
    private static final double RIPPLE_OF_LIMIT = 0.02;

    private static final double RIPPLE_OF_PEAK = 0.15;
    private static final double RIPPLE_OF_PEAK_ALONE = 0.05;

    /** Passing a bound on effort or ripple by a tenth is as bad as a fifth more error. */
    private static final double EXCESS_PRICE = 2;

    /** Losing a probe plant is worse than any error of those that hold. */
    private static final double LOSS_PRICE = 10;

    /** Returns whether the law is stable where it was looked at. */
    public boolean stable() {
        return Double.isFinite(cost);
    }

    /** Says in a clause what is most to be held against this law beside a better one. */
    public String drawbackBeside(DesignRating better, String subject) {
        double byError = Math.log(error / better.error);
        double byMargins = marginPrice - better.marginPrice;
        double byExcess = excess - better.excess;
        double byRest = cost - better.cost - byError - byMargins - byExcess;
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

    static DesignRating of(FeedbackLoop loop, ProbeRuns probes) {
        DesignProblem problem = loop.problem;
        double allowed = PathCheck.allowedGrowth(problem);
        List<FrozenLoop> stable = problem.linear.keyStations().stream()
                .map(loop::at)
                .filter(frozen -> frozen.growth() <= allowed)
                .toList();
        boolean restsStably = stable.stream()
                .anyMatch(frozen ->
                        frozen.station().index() == problem.linear.last().index());
        if (!restsStably && (problem.linear.endsSteadily() || loop.instability().isPresent())) {
            return UNSTABLE;
        }
        List<ProbeResult> results = probes.onHardest(loop.law());
        List<ProbeResult> held = results.stream().filter(ProbeResult::held).toList();
        double shortfall = held.stream()
                .mapToDouble(result -> shortfall(problem, result))
                .max()
                .orElse(1 / ENOUGH);
        double margins = marginPrice(problem, stable, allowed);
        double excess = EXCESS_PRICE
                * held.stream()
                        .mapToDouble(result -> excess(problem, result))
                        .max()
                        .orElse(0);
        double price = LOSS_PRICE * (results.size() - held.size()) + margins + excess;
        double gain = problem.linear.keyStations().stream()
                .mapToDouble(station -> gain(problem, loop.at(station)))
                .max()
                .orElse(1);
        return new DesignRating(
                Math.log(Math.max(1, shortfall)) + price + GAIN_PRICE * Math.log(gain),
                results.stream().mapToDouble(ProbeResult::peakError).max().orElse(0),
                shortfall <= 1 && price == 0,
                margins,
                excess);
    }

    /** Returns the error as a multiple of what is small enough. */
    private static double shortfall(DesignProblem problem, ProbeResult result) {
        boolean settles = !problem.onHardware()
                && problem.restsAtEnd()
                && !problem.inverse.model().hasFriction();
        double error =
                (result.peakError() + LASTING * result.meanError + (settles ? LEFT_OVER * result.lastError : 0)) / 2;
        double missed = IntStream.range(0, problem.accuracy.length)
                .mapToDouble(i -> result.peakErrors[i] / problem.accuracy[i])
                .max()
                .orElse(0);
        // Missing the accuracy weighs more than a price can make up for.
        return Math.max(error / (ENOUGH * problem.move()), 1) * Math.pow(Math.max(1, missed / ACCURACY_SHARE), 2);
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

    /** Returns the logarithms of the factors by which the inputs pass their bounds, added up. */
    private static double excess(DesignProblem problem, ProbeResult result) {
        double[] planned = problem.plannedEffort();
        double effort = 1;
        double limit = 1;
        double ripple = 1;
        for (int i = 0; i < planned.length; i++) {
            double peak = planned[i] > 0 ? planned[i] : Double.POSITIVE_INFINITY;
            effort = Math.max(effort, result.peakInputs[i] / (EFFORT * peak));
            limit = Math.max(limit, result.peakInputs[i] / problem.limits[i]);
            double bearable = Double.isFinite(problem.limits[i])
                    ? Math.min(RIPPLE_OF_LIMIT * problem.limits[i], RIPPLE_OF_PEAK * peak)
                    : RIPPLE_OF_PEAK_ALONE * peak;
            ripple = Math.max(ripple, problem.onHardware() ? result.ripples[i] / bearable : 1);
        }
        return Math.log(effort * limit * ripple);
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
