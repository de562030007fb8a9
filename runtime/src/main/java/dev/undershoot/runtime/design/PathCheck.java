package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * Whether small errors grow anywhere along the path. The loop's transition matrices are multiplied from station to
 * station, since a loop can be stable at every pose and not along the motion, or the other way round.
 */
final class PathCheck {
    /** Errors may grow by this factor on some stretch, as they do where an unstable zero is passed quickly. */
    private static final double MOST_GROWTH = 20;

    /** A mode that grows by less than this share in a whole run cannot be told from one that feedback leaves alone. */
    private static final double NEUTRAL = 0.02;

    private PathCheck() {}

    /** Returns the growth rate up to which a loop that is held at one station counts as stable. */
    static double allowedGrowth(DesignProblem problem) {
        return NEUTRAL / problem.duration();
    }

    static Optional<String> instability(DesignProblem problem, List<FrozenLoop> loops) {
        SimpleMatrix product = null;
        double from = problem.start;
        double time = problem.start;
        for (FrozenLoop loop : loops) {
            double end = time + loop.station().span();
            SimpleMatrix transition = loop.transition(
                    problem.period > 0
                            ? Math.rint(end / problem.period) - Math.rint(time / problem.period)
                            : end - time);
            product = product == null ? transition : transition.mult(product);
            time = end;
            // The spectral radius needs no norm, and so no choice of units.
            double growth = product.hasUncountable() ? Double.POSITIVE_INFINITY : Spectrum.radius(product);
            if (growth > MOST_GROWTH) {
                return Optional.of(
                        "a small error" + in(problem, loop, product) + " grows more than " + Text.brief(MOST_GROWTH)
                                + "-fold between t = " + Text.brief(from) + " s and " + Text.brief(time) + " s");
            } else if (growth <= 1 + 1e-6) {
                product = null;
                from = time;
            }
        }
        FrozenLoop last = loops.get(loops.size() - 1);
        double growth = last.growth();
        if (problem.linear.endsSteadily && growth > allowedGrowth(problem)) {
            double doubling = Math.log(2) / growth;
            return Optional.of("at the end of the path a small error"
                    + in(
                            problem,
                            last,
                            last.transition(
                                    problem.period > 0 ? Math.ceil(10 * doubling / problem.period) : 10 * doubling))
                    + " doubles every " + Text.brief(doubling) + " s");
        }
        return Optional.empty();
    }

    /** Names the coordinate that holds most of the energy of the motion that grows, if that can be told. */
    private static String in(DesignProblem problem, FrozenLoop loop, SimpleMatrix transition) {
        Station station = loop.station();
        SimpleMatrix squared = transition.mult(transition);
        double[] shares = station.shares(Matrices.block(squared, 0, station.size(), 0, station.size()));
        return Vectors.finite(shares)
                ? " in " + problem.signature.coordinates().get(Vectors.indexOfLargest(shares))
                : "";
    }
}
