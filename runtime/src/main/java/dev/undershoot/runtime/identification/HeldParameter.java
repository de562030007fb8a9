package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A parameter that was not fitted, but that the logs contradict. The fitted ones have then absorbed some of its error,
 * which no scatter of theirs shows.
 *
 * @param suggested where one step would take it
 * @param shifts how far that step would move each fitted parameter
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HeldParameter(String name, double value, double suggested, double[] shifts) {
    /** Each one costs two passes over the logs, so a robot file's hundreds are not all tried. */
    private static final int MOST_TRIED = 60;

    /** In deviations of white errors. Many are tried, so chance must be ruled out by a wide margin. */
    private static final double CLEARLY = 6;

    /** In the jackknife's deviations, which the wrong value itself inflates. */
    private static final double THROUGHOUT = 2.5;

    /** As a share of its value: a contradiction that is not worth a word. */
    private static final double SLIGHT = 0.02;

    /** Returns the one whose release would explain the most. One at zero has no scale, and is not tried. */
    static Optional<HeldParameter> mostSuspect(ParameterSearch search, Validation validation) {
        Mechanism model = search.candidate().model();
        List<String> all = model.signature().parameters();
        double[] allValues = model.parameterValues();
        List<String> held = all.stream()
                .filter(name -> !search.unknowns.names.contains(name) && allValues[all.indexOf(name)] != 0)
                .limit(MOST_TRIED)
                .toList();
        if (held.isEmpty() || validation.scores().stream().noneMatch(Validation.Score::clearOfNoise)) {
            return Optional.empty();
        }
        Unknowns wider = search.unknowns.with(held, search.values);
        int fitted = search.unknowns.names.size();
        double[] own = search.scales();
        double[] scales = new double[wider.guess.length];
        Arrays.setAll(scales, i -> i < fitted ? own[i] : Math.abs(wider.guess[i]));
        BlockSums sums = new PredictionErrors(
                        search.data, wider, search.errors().passes())
                .linearize(wider.guess, scales, wider.names.size());
        Optional<HeldParameter> suspect = Optional.empty();
        double strongest = CLEARLY;
        for (int i = fitted; i < wider.names.size(); i++) {
            int[] free = Matrices.range(0, fitted + 1);
            free[fitted] = i;
            Information information = new Information(sums, block -> true, free);
            double[] step = information.step(new double[scales.length], 0);
            double size = Math.abs(step[i]);
            double strength = size / information.whiteDeviation(i);
            int tried = i;
            boolean tied = Arrays.stream(information.idleDirections())
                    .anyMatch(direction -> Combinations.movesAlong(direction, tried));
            if (!tied
                    && information.overrules(i, size)
                    && size > Math.max(SLIGHT, THROUGHOUT * information.deviations()[i])
                    && strength > strongest) {
                strongest = strength;
                suspect = Optional.of(new HeldParameter(
                        wider.names.get(i),
                        wider.guess[i],
                        wider.guess[i] + step[i] * scales[i],
                        IntStream.range(0, fitted)
                                .mapToDouble(j -> step[j] * scales[j])
                                .toArray()));
            }
        }
        return suspect;
    }
}
