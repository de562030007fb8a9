package dev.undershoot.runtime.design;

import dev.undershoot.runtime.law.Margins;
import dev.undershoot.runtime.text.Text;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/** Finds how much delay and which gain factors make a stable loop unstable, by stepping outward and then bisecting. */
final class MarginSearch {
    private static final double WIDEST_FACTOR = 100;

    /** The scan's steps are short enough not to jump over a range in which a resonance turns unstable. */
    private static final double STRIDE = 1.6;

    /** That leaves 1.5 %, and margins are given to two digits, rounded towards the safe side. */
    private static final int BISECTIONS = 5;

    private static final int DIGITS = 2;

    private final List<FrozenLoop> loops;
    private final double allowed;

    private MarginSearch(List<FrozenLoop> loops, double allowed) {
        this.loops = loops;
        this.allowed = allowed;
    }

    /** A pose that the motion only passes may be unstable when held, although the path is not. It has no margin to give. */
    static Optional<Margins> of(DesignProblem problem, List<FrozenLoop> all) {
        double allowed = PathCheck.allowedGrowth(problem);
        List<FrozenLoop> loops =
                all.stream().filter(loop -> loop.growth() <= allowed).toList();
        if (loops.isEmpty()) {
            return Optional.empty();
        }
        MarginSearch search = new MarginSearch(loops, allowed);
        List<Double> least = new ArrayList<>();
        List<Double> most = new ArrayList<>();
        for (int input = 0; input < problem.inputCount; input++) {
            least.add(Text.round(1 / search.gainLimit(input, -1), DIGITS, RoundingMode.UP));
            most.add(Text.round(search.gainLimit(input, 1), DIGITS, RoundingMode.DOWN));
        }
        // A thousandth of the loop's fastest time constant harms nothing.
        double shortest = 1e-3
                * (problem.period > 0
                        ? problem.period
                        : 1 / Spectrum.radius(loops.get(0).matrix(loops.get(0).uniform(1), 0)));
        double delay = shortest
                * search.limit(
                        (loop, factor) -> loop.growth(loop.uniform(1), shortest * factor),
                        problem.duration() / shortest);
        return Optional.of(
                new Margins(Text.round(delay, DIGITS, RoundingMode.DOWN), List.copyOf(least), List.copyOf(most)));
    }

    private double gainLimit(int input, int direction) {
        return limit(
                (loop, factor) -> {
                    double[] factors = loop.uniform(1);
                    factors[input] = Math.pow(factor, direction);
                    return loop.growth(factors, 0);
                },
                WIDEST_FACTOR);
    }

    /** Returns the largest factor from 1 on up to which every loop is stable, or infinity if that is the widest. */
    private double limit(ToDoubleBiFunction<FrozenLoop, Double> growth, double widest) {
        double limit = widest;
        for (FrozenLoop loop : loops) {
            // The first loop is scanned from the start. Each later one only if it fails at the limit so far.
            if (loop.station().index() == loops.get(0).station().index()
                    || growth.applyAsDouble(loop, limit) > allowed) {
                double good = 1;
                while (good * STRIDE < limit && growth.applyAsDouble(loop, good * STRIDE) <= allowed) {
                    good *= STRIDE;
                }
                double bad = Math.min(limit, good * STRIDE);
                if (growth.applyAsDouble(loop, bad) > allowed) {
                    for (int i = 0; i < BISECTIONS; i++) {
                        double middle = Math.sqrt(good * bad);
                        boolean stable = growth.applyAsDouble(loop, middle) <= allowed;
                        good = stable ? middle : good;
                        bad = stable ? bad : middle;
                    }
                    limit = good;
                }
            }
        }
        return limit < widest ? limit : Double.POSITIVE_INFINITY;
    }
}
