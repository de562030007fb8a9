package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.runtime.Mechanism;

/** One task, done by one contestant in Java. */
interface Call {
    /** Returns the answer's parts, in arrays that the next call overwrites. */
    double[][] at(double[] q, double[] v, double[] third);

    static Call of(Mechanism mechanism, Task task) {
        int n = mechanism.signature().coordinates().size();
        double[][] vector = new double[1][n];
        double[][] blocks = new double[3][n * n];
        double[] none = {};
        return switch (task) {
            case FORWARD ->
                (q, v, u) -> {
                    mechanism.forwardDynamics(q, v, u, vector[0], none);
                    return vector;
                };
            case INVERSE ->
                (q, v, a) -> {
                    mechanism.inverseDynamics(q, v, a, vector[0]);
                    return vector;
                };
            case DERIVATIVES ->
                (q, v, u) -> {
                    mechanism.forwardDynamicsJacobians(q, v, u, blocks[0], blocks[1], blocks[2]);
                    return blocks;
                };
        };
    }
}
