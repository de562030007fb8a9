package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The figures that both laws have. NaN leaves one to the design.
 *
 * @param integralRate the rate, in 1/s, at which a steady error is removed; 0 for no integral action
 * @param estimatorBandwidth the rate, in 1/s, at which the estimator follows an unknown force in a drive
 * @param estimatorDoubt how strong it takes unknown forces elsewhere to be, as a share of those in the drives
 */
public record SharedFigures(double integralRate, double estimatorBandwidth, double estimatorDoubt) {
    /** A search's figures end with these three, in this order. */
    private static final int COUNT = 3;

    /** The estimator starts this much faster than the loop, so that it adds little lag. */
    private static final double ESTIMATOR_LEAD = 1.5;

    /** Nor does it start slower than this share of one over the dead time: a slow move is no reason to see it late. */
    private static final double DEAD_TIME_SHARE = 0.08;

    /** Unknown inertia acts on every joint, so the filter starts out trusting its sensors more than its model. */
    private static final double FIRST_DOUBT = 32;

    /** Integrals that are slower than this many time constants to the run would not do their job within it. */
    private static final double SLOWEST_INTEGRAL = 2;

    /** Returns the figures that a search starts from. Those that play no part are 0. */
    public double[] first(DesignProblem problem, double bandwidth, double rate) {
        return new double[] {
            Double.isNaN(integralRate) ? rate : integralRate,
            !problem.onHardware()
                    ? 0
                    : Double.isNaN(estimatorBandwidth)
                            ? Math.max(
                                    Math.max(ESTIMATOR_LEAD * bandwidth, DesignProblem.CATCHING * problem.fall()),
                                    DEAD_TIME_SHARE / problem.deadTime())
                            : estimatorBandwidth,
            !problem.onHardware() ? 0 : Double.isNaN(estimatorDoubt) ? FIRST_DOUBT : estimatorDoubt
        };
    }

    /**
     * Returns a search's directions: first the whole loop's bandwidth, then the law's others, then each of these figures.
     *
     * @param own the directions in the law's own figures, of which the first is its bandwidth
     */
    public List<double[]> directions(DesignProblem problem, List<double[]> own) {
        double integral = Double.isNaN(integralRate) ? 1 : 0;
        double estimator = problem.onHardware() && Double.isNaN(estimatorBandwidth) ? 1 : 0;
        // Doubt is a variance, and acts as its fourth root.
        double doubt = problem.onHardware() && Double.isNaN(estimatorDoubt) ? 4 : 0;
        double[] none = new double[own.get(0).length];
        return Stream.of(
                        Stream.of(Vectors.concat(own.get(0), new double[] {integral, estimator, 0})),
                        Stream.of(new double[] {0, estimator, 0}, new double[] {integral, 0, 0})
                                .map(shared -> Vectors.concat(none, shared)),
                        own.stream().skip(1).map(direction -> Vectors.concat(direction, new double[COUNT])),
                        Stream.of(Vectors.concat(none, new double[] {0, 0, doubt})))
                .flatMap(directions -> directions)
                .filter(direction -> Vectors.largest(direction) > 0)
                .toList();
    }

    /** Returns these figures with the open ones taken from the last three of a search's. */
    public SharedFigures filledFrom(DesignProblem problem, double[] figures) {
        int first = figures.length - COUNT;
        return new SharedFigures(
                Double.isNaN(integralRate) ? printed(Math.max(figures[first], slowestIntegral(problem))) : integralRate,
                Double.isNaN(estimatorBandwidth) ? printed(figures[first + 1]) : estimatorBandwidth,
                Double.isNaN(estimatorDoubt) ? printed(figures[first + 2]) : estimatorDoubt);
    }

    /** The floor stays near the pace of the move, so that a long rest after it does not make the integrals slow. */
    private static double slowestIntegral(DesignProblem problem) {
        return Math.max(problem.pace() / 3, Math.min(SLOWEST_INTEGRAL / problem.duration(), problem.pace() / 2));
    }

    /** Rounds a figure before it is tried, so that what is printed is what was tested. */
    public static double printed(double figure) {
        return Text.round(figure, 3);
    }

    /** Returns these figures, those that play a part multiplied by exp of the last numbers. */
    public SharedFigures varied(double[] logFactors) {
        double[] figures = {integralRate, estimatorBandwidth, estimatorDoubt};
        for (int i = 0, at = logFactors.length - knobs(); i < COUNT; i++) {
            figures[i] *= figures[i] > 0 ? Math.exp(logFactors[at++]) : 1;
        }
        return new SharedFigures(printed(figures[0]), printed(figures[1]), printed(figures[2]));
    }

    /** Returns how many of the figures play a part. */
    public int knobs() {
        return (int) DoubleStream.of(integralRate, estimatorBandwidth, estimatorDoubt)
                .filter(figure -> figure > 0)
                .count();
    }

    /** Returns the lines of a {@code feedback} block for the figures that play a part. */
    public String yaml() {
        return (integralRate > 0 ? "  integral: true\n  integral_rate: " + Text.exact(integralRate) + "\n" : "")
                + (estimatorBandwidth > 0
                        ? "  estimator_bandwidth: " + Text.exact(estimatorBandwidth) + "\n  estimator_doubt: "
                                + Text.exact(estimatorDoubt) + "\n"
                        : "");
    }
}
