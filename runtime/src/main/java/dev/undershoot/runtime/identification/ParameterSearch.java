package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Rounds of one filter pass and one Levenberg–Marquardt step. Hipparchus's optimiser cannot take these steps: the weights
 * change with each, directions without effect must stay put, and a parameter may end on a physical limit.
 */
final class ParameterSearch {
    private static final int MOST_ROUNDS = 60;
    private static final int MOST_DAMPINGS = 12;
    private static final int MOST_RESCALINGS = 6;

    /** A step under this share of each deviation changes nothing that the logs could confirm. */
    private static final double SETTLED = 0.1;

    /** As a share of a parameter's scale: what the predictor's fixed steps may cost. */
    static final double PRECISION = 1e-5;

    /** The noise levels have settled when a round moves no deviation by more than this share. */
    private static final double SETTLED_NOISE = 0.1;

    /** In scales. Farther than this, no linearisation is trusted. */
    private static final double LONGEST_STEP = 2;

    /** A step towards a physical limit goes this share of the way, since a model may be singular right at it. */
    private static final double TOWARDS_LIMIT = 0.75;

    /** In deviations: what chance all but never gives. */
    private static final double CLEARLY = 4;

    final Recordings data;
    final Unknowns unknowns;
    final StateTracks tracks;
    final double[] values;

    /** Which unknowns the last step would have carried past a physical limit. */
    final boolean[] limited;

    private final double[] leastScales;
    private final Runnable afterRound;
    private PredictionErrors errors;
    private int fitted;

    /** Starts from values that need not be the guesses, with the model doubted by a share of the usual amount. */
    ParameterSearch(Recordings data, Unknowns unknowns, double[] start, double doubt, Runnable afterRound) {
        this.data = data;
        this.unknowns = unknowns;
        this.afterRound = afterRound;
        values = start.clone();
        limited = new boolean[values.length];
        fitted = unknowns.names.size();
        tracks = new StateTracks(candidate().model(), data, doubt);
        errors = refiltered();
        leastScales = IntStream.range(0, values.length)
                .mapToDouble(i -> i == unknowns.delayIndex()
                        ? tracks.noise.timeScale / 10
                        : values[i] == 0 ? noticeableChange(i) : Math.abs(unknowns.guess[i]))
                .toArray();
    }

    /** Returns the size that each unknown is measured against. */
    double[] scales() {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.max(leastScales[i], Math.abs(values[i])))
                .toArray();
    }

    PredictionErrors errors() {
        return errors;
    }

    BlockSums linearizeFromAnyStart(PredictionErrors problem, double[] at) {
        return problem.linearize(at, scales(), fitted, tracks.noise.startSpread);
    }

    Candidate candidate() {
        return unknowns.candidate(values).orElseThrow();
    }

    /** From now on fits the inputs' delay too, if some blocks' rows clearly show another. Returns whether they do. */
    boolean freeDelayIfWrong(IntPredicate blocks) {
        int delay = unknowns.delayIndex();
        double[] scales = scales();
        Information information = new Information(
                errors.linearize(values, scales, values.length), blocks, Matrices.range(0, values.length));
        double step = information.step(new double[values.length], 0)[delay];
        boolean wrong = Math.abs(step) > CLEARLY * (information.whiteDeviation(delay) + PRECISION)
                && (!data.timed() || information.overrules(delay, step))
                && unknowns.arePhysical(Unknowns.moved(values, delay, step * scales[delay] / 2), List.of());
        fitted = wrong ? values.length : fitted;
        return wrong;
    }

    /** Returns how many unknowns are fitted, from the first on. */
    int fitted() {
        return fitted;
    }

    /** Goes on until the values have settled on some blocks' rows. Returns whether they did. */
    boolean settle(IntPredicate blocks) {
        return settle(blocks, MOST_ROUNDS);
    }

    boolean settle(IntPredicate blocks, int rounds) {
        double[] before = new double[values.length];
        double misfit = 0;
        for (int round = 0; round < rounds; round++) {
            double[] scales = scales();
            BlockSums sums = errors.linearize(values, scales, fitted);
            Information information = new Information(sums, blocks, Matrices.range(0, fitted));
            double[] deviations = information.deviations();
            double[] step = descend(sums, information, blocks, scales, deviations);
            boolean settled = Math.abs(information.misfit - misfit) < SETTLED_NOISE * misfit;
            misfit = information.misfit;
            for (int i = 0; i < fitted; i++) {
                double deviation = Math.min(1, deviations[i]) + PRECISION;
                settled &= Math.abs(step[i]) < SETTLED * deviation
                        && Math.abs(deviation - before[i]) < SETTLED_NOISE * deviation;
                before[i] = deviation;
                values[i] += step[i] * scales[i];
            }
            errors = refiltered();
            afterRound.run();
            if (settled) {
                return true;
            }
        }
        return false;
    }

    private PredictionErrors refiltered() {
        // A pass costs less than a step, and the noise has further to go than the parameters.
        tracks.pass(candidate());
        return new PredictionErrors(data, unknowns, tracks.pass(candidate()));
    }

    /** Returns the least damped step, in scales, that is physical and lowers the cost; zero if there is none. */
    private double[] descend(
            BlockSums sums, Information information, IntPredicate blocks, double[] scales, double[] deviations) {
        double[] fromGuess = new double[values.length];
        Arrays.setAll(fromGuess, i -> (values[i] - unknowns.guess[i]) / scales[i]);
        double cost = sums.over(blocks).get(values.length, values.length) / information.misfit;
        List<double[]> states = tracks.samples();
        // Masses that are negative on the way lead into false minima, so a sign changes only on clear evidence.
        Predicate<double[]> allowed = trial -> IntStream.range(0, trial.length)
                        .allMatch(i -> trial[i] * values[i] >= 0 || Math.abs(trial[i]) > deviations[i] * scales[i])
                && unknowns.arePhysical(trial, states);
        double damping = 0;
        double reach = LONGEST_STEP;
        for (int attempt = 0; attempt < MOST_DAMPINGS; attempt++) {
            while (Vectors.largest(information.step(fromGuess, damping)) > reach) {
                damping = Math.max(Information.GUESS_WEIGHT, 2 * damping);
            }
            double[] step = information.step(fromGuess, damping);
            reach = Vectors.largest(step) / 3;
            if (attempt == 0) {
                Arrays.fill(limited, false);
            }
            if (!allowed.test(after(step, scales))) {
                double[] shortened = withinLimits(step, scales, allowed);
                int[] others =
                        IntStream.range(0, fitted).filter(i -> !limited[i]).toArray();
                step = others.length == 0
                        ? shortened
                        : new Information(sums, blocks, others).stepAfter(shortened, fromGuess, damping);
                if (!allowed.test(after(step, scales))) {
                    continue;
                }
            }
            double strayed = Math.pow(Vectors.norm(step), 2) + 2 * Vectors.dot(step, fromGuess);
            if (errors.cost(after(step, scales), blocks) / information.misfit + Information.GUESS_WEIGHT * strayed
                    <= cost) {
                return step;
            } else if (reach < PRECISION * SETTLED) {
                break;
            }
        }
        return new double[values.length];
    }

    /** Marks the unknowns whose own step is not physical. Returns a shorter step for those, and none for the others. */
    private double[] withinLimits(double[] step, double[] scales, Predicate<double[]> allowed) {
        double[] shortened = new double[step.length];
        for (int i = 0; i < fitted; i++) {
            double share = 1;
            while (share > PRECISION && !allowed.test(Unknowns.moved(values, i, share * step[i] * scales[i]))) {
                share /= 2;
            }
            limited[i] = share < 1;
            shortened[i] = limited[i] && share > PRECISION ? TOWARDS_LIMIT * share * step[i] : 0;
        }
        return shortened;
    }

    private double[] after(double[] step, double[] scales) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + step[i] * scales[i])
                .toArray();
    }

    /**
     * A guess of zero gives no size. In its place stands the change whose effect equals the filter's first doubt of the
     * model, which is a few per cent of the forces.
     */
    private double noticeableChange(int index) {
        double noticeable = Math.sqrt(data.rows() * data.spacing() / tracks.noise.timeScale) / 4;
        double change = PRECISION;
        for (int attempt = 0; attempt < MOST_RESCALINGS; attempt++) {
            double effect = errors.distance(values, Unknowns.moved(values, index, change));
            double factor = Double.isNaN(effect) ? 0.01 : Math.min(100, noticeable / effect);
            change *= factor;
            if (factor > 0.5 && factor < 2) {
                break;
            }
        }
        return change;
    }
}
