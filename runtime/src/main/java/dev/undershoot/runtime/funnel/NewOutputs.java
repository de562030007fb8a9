package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Step 5 of the paper's design: the m new outputs, those that carry unstable modes first. */
final class NewOutputs {
    private static final String MIX = "feedback.output_mix";

    private NewOutputs() {}

    /** Returns the chains with their lengths and mixes set, and their signs still open. */
    static List<Chain> of(UnstableModes system, PathSurvey survey, Feedback settings) {
        int m = system.degrees.size();
        double[] weights = settings.decoupling() ? survey.weights : Vectors.filled(m, 1);
        double rate = system.typicalRate(survey.pace);
        List<Chain> carriers = scaled(FlatOutputs.of(system, survey.weights, rate), settings, weights, rate);
        List<Integer> others = IntStream.range(0, m)
                .filter(output -> carriers.stream().noneMatch(chain -> chain.output() == output))
                .boxed()
                .toList();
        Stream<Chain> mixes = settings.outputMix == null
                ? others.stream().map(output -> {
                    double[] mix = new double[m];
                    mix[output] = Text.round(weights[output], 3);
                    return Chain.ofOutputs(system, mix, output);
                })
                : given(system, settings.outputMix, others.size()).stream();
        List<Chain> chains = Stream.concat(carriers.stream(), mixes).toList();
        if (!new Lu(m).factor(Matrices.flat(leads(chains)))
                || chains.stream().mapToInt(Chain::length).sum() != system.size()) {
            throw new SetupException(
                    MIX,
                    "These rows leave some output without feedback: they depend on each other"
                            + (carriers.isEmpty() ? "" : " or on the rows that hold the unstable modes")
                            + ". Change them, or leave output_mix out");
        }
        return chains;
    }

    /** Returns L, which maps the outputs' highest derivatives to those of the new outputs. */
    static SimpleMatrix leads(List<Chain> chains) {
        return Matrices.of(chains.stream().map(Chain::lead).toArray(double[][]::new), chains.size());
    }

    /** By default a slow error of the outputs shows in the new output at about its own size. */
    private static List<Chain> scaled(List<Chain> carriers, Feedback settings, double[] weights, double rate) {
        double[] lengths = settings.unstableScale;
        if (lengths != null && lengths.length != carriers.size()) {
            throw new SetupException(
                    "feedback.unstable_scale",
                    "unstable_scale has " + Text.count(lengths.length, "value")
                            + ", but the unstable zeros are held by " + Text.count(carriers.size(), "output")
                            + ". Give as many values, or leave it out");
        }
        List<Chain> scaled = new ArrayList<>();
        for (Chain chain : carriers) {
            double[] lead = chain.lead();
            double weighted = Vectors.norm(IntStream.range(0, lead.length)
                    .mapToDouble(i -> lead[i] / weights[i])
                    .toArray());
            double length = lengths != null
                    ? lengths[scaled.size()]
                    : Text.round(Math.pow(rate, chain.modes()) * Vectors.norm(lead) / weighted, 3);
            scaled.add(chain.times(length / Vectors.norm(lead)));
        }
        return scaled;
    }

    private static List<Chain> given(UnstableModes system, double[][] rows, int needed) {
        int m = system.degrees.size();
        if (rows.length != needed || Arrays.stream(rows).anyMatch(row -> row.length != m || !Vectors.finite(row))) {
            throw new SetupException(
                    MIX,
                    "output_mix needs " + Text.count(needed, "row") + " of " + Text.count(m, "number")
                            + ": one row for each output that holds no unstable zero");
        }
        List<Chain> chains = new ArrayList<>();
        for (double[] row : rows) {
            int output = Vectors.indexOfLargest(row);
            if (IntStream.range(0, m)
                    .anyMatch(i -> row[i] != 0 && !system.degrees.get(i).equals(system.degrees.get(output)))) {
                throw new SetupException(
                        MIX,
                        "The row " + Text.list(row) + " mixes outputs of different relative degrees " + system.degrees
                                + ". Mix only outputs of one degree");
            }
            chains.add(Chain.ofOutputs(system, row, output));
        }
        return chains;
    }
}
