package dev.undershoot.runtime.design;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A finished LQR design. Immutable, and safe from any thread. */
public final class LqrDesign extends CheckedDesign {
    /** The integrals start at this share of the bandwidth: quick, and still with little loss of phase. */
    private static final double INTEGRAL_SHARE = 0.3;

    /** Faster integrals would only raise the bandwidth by another name. On hardware they hunt, and stay at the above. */
    private static final double FASTEST_INTEGRAL = 0.6;

    private final DesignProblem problem;
    private final LqrSettings settings;

    private LqrDesign(
            DesignProblem problem, LqrSettings settings, FeedbackLoop loop, boolean automatic, List<String> notices) {
        super(loop, automatic, notices);
        this.problem = problem;
        this.settings = settings;
    }

    /** Designs with every figure given. */
    private static LqrDesign of(DesignProblem problem, LqrSettings settings) {
        return new LqrDesign(problem, settings, new LqrGains(problem, settings).loop(), false, List.of());
    }

    /** A search for the figures that are NaN in the given settings. */
    public static final class Search implements DesignSearch.Family {
        private final DesignProblem problem;
        private final LqrSettings given;
        private final ProbeRuns probes;
        private final double[] first;
        private final List<double[]> directions;

        /** Prepares the search. */
        public Search(DesignProblem problem, LqrSettings given, ProbeRuns probes) {
            this.problem = problem;
            this.given = given;
            this.probes = probes;
            double bandwidth = automatic() ? problem.firstBandwidth() : given.bandwidth();
            first = Vectors.concat(
                    new double[] {bandwidth}, given.shared().first(problem, bandwidth, INTEGRAL_SHARE * bandwidth));
            directions = given.shared().directions(problem, List.of(new double[] {automatic() ? 1 : 0}));
        }

        /**
         * Returns the best figures.
         *
         * @throws NoSolutionException if none hold the model; the message is a clause
         */
        public DesignSearch.Candidate best() {
            return new DesignSearch(problem, probes, this).best(first, directions);
        }

        /** Does the same, but only roughly if they are not going to replace another law. */
        public DesignSearch.Candidate bestAgainst(DesignRating other) {
            return new DesignSearch(problem, probes, this).best(first, directions, other.worthRivalling());
        }

        @Override
        public List<Object> inEffect(double[] figures) {
            LqrSettings settings = settings(figures);
            return List.of(settings.bandwidth(), settings.shared());
        }

        @Override
        public FeedbackLoop loop(double[] figures) {
            return new LqrGains(problem, settings(figures)).loop();
        }

        /** Returns the design for figures that the search found, with notices that come before its own. */
        public LqrDesign design(DesignSearch.Candidate found, List<String> notices) {
            FeedbackLoop loop = found.loop().orElseThrow();
            List<String> all = Stream.concat(notices.stream(), probes.notices(loop.law()).stream())
                    .toList();
            return new LqrDesign(problem, settings(found.figures()), loop, automatic(), all);
        }

        /** Returns the design for a bandwidth that the user gave, which is theirs even if it is unstable. */
        public LqrDesign asGiven() {
            try {
                return directions.isEmpty() ? of(problem, settings(first)) : design(best(), List.of());
            } catch (NoSolutionException unstable) {
                return of(problem, settings(first));
            }
        }

        /** Returns whether the bandwidth is left to the search. */
        public boolean automatic() {
            return Double.isNaN(given.bandwidth());
        }

        private LqrSettings settings(double[] tried) {
            double[] figures = tried.clone();
            figures[1] = Math.min(figures[1], (problem.onHardware() ? INTEGRAL_SHARE : FASTEST_INTEGRAL) * figures[0]);
            return new LqrSettings(
                    automatic() ? SharedFigures.printed(figures[0]) : given.bandwidth(),
                    given.outputWeights(),
                    given.inputWeights(),
                    given.shared().filledFrom(problem, figures));
        }
    }

    @Override
    public String yaml() {
        return "feedback:\n  law: lqr\n"
                + (problem.period > 0 ? "  period: " + Text.exact(problem.period) + "\n" : "")
                + "  bandwidth: " + Text.exact(settings.bandwidth()) + "\n"
                + weights("output_weights", settings.outputWeights())
                + weights("input_weights", settings.inputWeights())
                + (settings.shared().integralRate() > 0 ? "" : "  integral: false\n")
                + settings.shared().yaml();
    }

    /** The bandwidth, each weight but the first of its kind, which the bandwidth stands for, and the shared figures. */
    @Override
    public int knobs() {
        return settings.outputWeights().length
                + settings.inputWeights().length
                - 1
                + settings.shared().knobs();
    }

    @Override
    public LqrDesign varied(double[] logFactors) {
        return of(
                problem,
                new LqrSettings(
                        SharedFigures.printed(settings.bandwidth() * Math.exp(logFactors[0])),
                        varied(settings.outputWeights(), logFactors, 0),
                        varied(settings.inputWeights(), logFactors, settings.outputWeights().length - 1),
                        settings.shared().varied(logFactors)));
    }

    /** A weight is on a square, so it gets the square of the factor. */
    private static double[] varied(double[] weights, double[] logFactors, int offset) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i ->
                        i == 0 ? weights[0] : SharedFigures.printed(weights[i] * Math.exp(2 * logFactors[offset + i])))
                .toArray();
    }

    private static String weights(String key, double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> weight == 1)
                ? ""
                : "  " + key + ": " + Text.list(weights) + "\n";
    }
}
