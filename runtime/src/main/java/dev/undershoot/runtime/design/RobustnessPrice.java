package dev.undershoot.runtime.design;

import java.util.List;

/** What a {@link DesignRating} adds for a loop that stands little change in the machine. */
final class RobustnessPrice {
    /**
     * Factors on the inputs' force that a loop should stand, each with the price of failing to. A loop that stands one of a
     * list is taken to stand the later ones: they lie within one stride of {@link MarginSearch}.
     */
    private static final List<List<GainMargin>> GAIN_MARGINS = List.of(
            List.of(new GainMargin(1.5, 0.4), new GainMargin(1.25, 2.5)),
            List.of(new GainMargin(0.67, 0.2), new GainMargin(0.8, 1.5)),
            List.of(new GainMargin(2, 0.15)));

    /** The loop should stand another quarter of all the time that its input takes to act. */
    private static final double DELAY_MARGIN = 0.25;

    private static final double DELAY_PRICE = 0.7;

    /** The price of the first stressed model that is unstable. Further ones add less, since they fail together. */
    private static final double STRESS_PRICE = 1;

    /** Where feedback leaves a zero on the axis alone, another plant may grow at this share of the pace. */
    private static final double STRESSED_GROWTH = 0.1;

    private record GainMargin(double factor, double price) {}

    private RobustnessPrice() {}

    /** Takes loops that are stable as they are. Where the user says what is uncertain, the probes cover the plant itself. */
    static double of(DesignProblem problem, List<FrozenLoop> loops) {
        double allowed = PathCheck.allowedGrowth(problem);
        return marginPrice(problem, loops, allowed)
                + (problem.uncertain.isEmpty() ? stressPrice(problem, loops, allowed) : 0);
    }

    private static double marginPrice(DesignProblem problem, List<FrozenLoop> loops, double allowed) {
        double price = 0;
        for (List<GainMargin> narrowing : GAIN_MARGINS) {
            for (GainMargin margin : narrowing) {
                if (loops.stream().allMatch(loop -> loop.growth(loop.uniform(margin.factor), 0) <= allowed)) {
                    break;
                }
                price += margin.price;
            }
        }
        double delay = DELAY_MARGIN * problem.deadTime();
        return price
                + (delay == 0 || loops.stream().allMatch(loop -> loop.growth(loop.uniform(1), delay) <= allowed)
                        ? 0
                        : DELAY_PRICE);
    }

    private static double stressPrice(DesignProblem problem, List<FrozenLoop> loops, double allowed) {
        long lost = 0;
        for (FrozenLoop loop : loops) {
            int index = loop.station().index();
            double bound = allowed + STRESSED_GROWTH * problem.pace();
            if (index == 0 || index == problem.linear.last().index()) {
                lost += StressedModels.at(loop.station(), problem.pace()).stream()
                        .filter(plant -> loop.growthOn(plant) > bound)
                        .count();
            }
        }
        return STRESS_PRICE * Math.sqrt((double) lost);
    }
}
