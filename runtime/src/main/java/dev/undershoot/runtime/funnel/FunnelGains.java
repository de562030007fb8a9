package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.design.DesignSearch;
import dev.undershoot.runtime.design.FeedbackLoop;
import dev.undershoot.runtime.design.ProbeRuns;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Searches the κⱼ. For small errors they are the poles of the error dynamics, so they are rates. The first is the
 * bandwidth. Those that unstable zeros add start as the zeros' mirror images, which is what the cheapest optimal control
 * does. Those between must outweigh the springs that the force passes through, and the last is faster than all.
 */
final class FunnelGains implements DesignSearch.Family {
    /** The last level closes a loop inside the others, and is this much faster so that they do not feel it. */
    private static final double OUTER_LEAD = 6;

    /** A loop loses its damping once its rate passes this share of one over its dead time. */
    private static final double DEAD_TIME_REACH = 0.25;

    /** The integrals start at this share of the slowest rate, which costs the loop about 15° of phase. */
    private static final double INTEGRAL_SHARE = 0.25;

    /** A slower level would look good over one run, and take many more to remove an error. */
    private static final double SLOWEST_MIRROR = 0.25;

    // The law's own figures, in their order.
    private static final int BANDWIDTH = 0;
    private static final int INNER = 1;
    private static final int MIRROR = 2;
    private static final int OUTER = 3;

    private final FunnelStructure structure;
    private final ProbeRuns probes;
    private final SharedFigures given;
    private final List<Funnel> givenFunnels;

    /** The zeros that the mirror levels stand for, rising. */
    private final double[] zeros;

    private final int mirrors;
    private final double unitGain;
    private final double[] first;
    private final List<double[]> directions;

    FunnelGains(FunnelStructure structure, ProbeRuns probes) {
        this.structure = structure;
        this.probes = probes;
        DesignProblem problem = structure.problem;
        ErrorMap map = structure.map;
        given = structure.settings.shared();
        givenFunnels = structure.settings.funnels;
        zeros = structure.system.zeros.stream()
                .filter(zero -> zero.getReal() >= 0)
                .mapToDouble(Complex::norm)
                .sorted()
                .toArray();
        int carried = map.chains.stream()
                .filter(chain -> chain.length() == map.levels())
                .mapToInt(Chain::modes)
                .max()
                .orElse(0);
        mirrors = carried == 0 ? 0 : (int) Math.ceil((double) carried * zeros.length / structure.system.count());
        unitGain = OrderedSchur.eigenvalues(map.loopGain(0, structure.survey.gains.get(0))).stream()
                .mapToDouble(Complex::norm)
                .min()
                .orElse(1);

        double fastest = DEAD_TIME_REACH / problem.deadTime();
        double bandwidth = givenFunnels.isEmpty()
                ? Math.min(problem.firstBandwidth(), fastest / 3)
                : givenFunnels.get(0).gain();
        int inner = Math.max(0, map.levels() - 2 - mirrors);
        double spring = problem.poles().stream()
                .mapToDouble(Complex::getImaginary)
                .max()
                .orElse(0);
        double[] own = {
            bandwidth,
            inner == 0 ? 0 : Math.min(fastest, Math.max(bandwidth, Math.cbrt(bandwidth * spring * spring))),
            1,
            0
        };
        own[OUTER] =
                Math.min(fastest, OUTER_LEAD * Math.max(bandwidth, Vectors.largest(rates(own), 0, map.levels() - 1)));
        double slowest = Math.min(
                bandwidth, Arrays.stream(zeros).filter(zero -> zero > 0).min().orElse(bandwidth));
        first = Vectors.concat(own, given.first(problem, bandwidth, INTEGRAL_SHARE * slowest));
        directions = given.directions(
                problem,
                givenFunnels.isEmpty()
                        ? List.of(
                                new double[] {1, 1, 0, 1},
                                new double[] {0, 0, 0, 1},
                                new double[] {0, Math.signum(inner), 0, 0},
                                new double[] {map.levels() > mirrors + 1 ? 1 : 0, 0, 0, 0},
                                new double[] {0, 0, Math.signum(mirrors), 0})
                        : List.of(new double[own.length]));
    }

    /**
     * Returns the best figures.
     *
     * @throws NoSolutionException if none hold the model; the message is a clause
     */
    DesignSearch.Candidate best() {
        return new DesignSearch(structure.problem, probes, this).best(first, directions);
    }

    @Override
    public List<Object> inEffect(double[] figures) {
        return List.of(Arrays.stream(gains(figures)).boxed().toList(), shared(figures));
    }

    @Override
    public FeedbackLoop loop(double[] figures) {
        return givenFunnels.isEmpty()
                ? structure.linearLoop(gains(figures), shared(figures))
                : structure.loop(givenFunnels, shared(figures));
    }

    /** Returns the design for figures that the search found, with widths to fit. */
    FunnelDesign design(DesignSearch.Candidate found) {
        return new FunnelWidths(structure, probes, gains(found.figures()), shared(found.figures()))
                .design(found.loop().orElseThrow());
    }

    /** Returns the design for the user's funnels, which is theirs even if it is unstable. */
    FunnelDesign asGiven() {
        double[] figures;
        try {
            figures = directions.isEmpty() ? first : best().figures();
        } catch (NoSolutionException unstable) {
            figures = first;
        }
        return new FunnelDesign(structure, givenFunnels, shared(figures));
    }

    private SharedFigures shared(double[] figures) {
        return given.filledFrom(structure.problem, figures);
    }

    private double[] gains(double[] figures) {
        double[] rates = rates(figures);
        rates[rates.length - 1] /= unitGain;
        return Arrays.stream(rates).map(SharedFigures::printed).toArray();
    }

    private double[] rates(double[] figures) {
        double[] rates = new double[structure.map.levels()];
        int top = rates.length - 1;
        for (int level = 0; level < top; level++) {
            int mirror = level - (top - mirrors);
            if (mirror < 0) {
                rates[level] = figures[level == 0 ? BANDWIDTH : INNER];
            } else {
                double zero = zeros[(2 * mirror + 1) * zeros.length / (2 * mirrors)];
                // A zero at the origin has no mirror image. It gets a pole that is slow beside the move.
                rates[level] =
                        Math.max(SLOWEST_MIRROR, figures[MIRROR]) * (zero > 0 ? zero : structure.problem.pace() / 2);
            }
        }
        rates[top] = figures[OUTER];
        return rates;
    }
}
