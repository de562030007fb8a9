package dev.undershoot.benchmarks.dynamics;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The seeded states that every contestant cycles through, each as q, v and a third vector. */
final class States {
    static final int COUNT = 64;

    private States() {}

    static double[][][] of(int joints) {
        Random random = new Random(1);
        double[][][] states = new double[COUNT][3][];
        for (double[][] state : states) {
            Arrays.setAll(state, part -> random.doubles(joints, -3, 3).toArray());
        }
        return states;
    }

    static String text(int joints) {
        return Arrays.stream(of(joints))
                .flatMapToDouble(States::flatten)
                .mapToObj(Double::toString)
                .collect(Collectors.joining("\n"));
    }

    /** Returns the answers at all states, one after the other. */
    static double[] answers(Call call, int joints) {
        return Arrays.stream(of(joints))
                .flatMapToDouble(state -> flatten(call.at(state[0], state[1], state[2])))
                .toArray();
    }

    private static DoubleStream flatten(double[][] parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream);
    }
}
