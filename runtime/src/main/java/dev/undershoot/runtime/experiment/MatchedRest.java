package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds where a plant of another structure rests with the model's outputs, under the model's inputs alone. It needs no
 * normal form, which such a plant may lack.
 */
final class MatchedRest {
    private final Mechanism plant;
    private final Signature model;
    private final double[] outputs;
    private final int n;

    private MatchedRest(Mechanism plant, Signature model, double[] outputs) {
        this.plant = plant.withFrictionSpeed(Double.POSITIVE_INFINITY);
        this.model = model;
        this.outputs = outputs;
        n = plant.signature().coordinates().size();
    }

    /** Returns the plant's rest next to the model's or, if it has none there, the pose that comes nearest to one. */
    static State of(Mechanism plant, Signature model, State modelRest, double[] outputs) {
        Signature signature = plant.signature();
        double[] q = plant.startingGuess();
        double[] v = new double[q.length];
        for (int i = 0; i < q.length; i++) {
            int at = model.coordinates().indexOf(signature.coordinates().get(i));
            q[i] = at < 0 ? q[i] : modelRest.q()[at];
            v[i] = at < 0 ? 0 : modelRest.v()[at];
        }
        double[] unknowns = Arrays.copyOf(q, q.length + model.inputs().size());
        Function<double[], Linearized> balance =
                GaussNewton.byDifferences(new MatchedRest(plant, model, outputs)::residuals);
        // A coordinate that only the plant has may start far from the others, so they hold still while it joins them.
        int[] others = IntStream.range(0, unknowns.length)
                .filter(i -> i >= q.length
                        || !model.coordinates().contains(signature.coordinates().get(i)))
                .toArray();
        GaussNewton.solve(balance, unknowns, others);
        GaussNewton.solve(balance, unknowns, Matrices.range(0, unknowns.length));
        return new Assembly(plant).assemble(new State(Arrays.copyOf(unknowns, q.length), v), Map.of(), Map.of());
    }

    /** Returns the accelerations, the constraints' gaps and the outputs' errors, for q and then u. */
    private double[] residuals(double[] unknowns) {
        Signature signature = plant.signature();
        double[] q = Arrays.copyOf(unknowns, n);
        double[] u = new double[signature.inputs().size()];
        List<String> inputs = model.inputs();
        for (int i = 0; i < inputs.size(); i++) {
            u[signature.inputs().indexOf(inputs.get(i))] = unknowns[n + i];
        }
        double[] a = new double[n];
        double[] gaps = new double[signature.constraints().size()];
        double[] y = new double[signature.outputs().size()];
        plant.forwardDynamics(q, new double[n], u, a, new double[signature.multiplierCount()]);
        plant.constraints(q, gaps, new double[gaps.length * n]);
        plant.outputs(q, new double[n], y);
        double[] errors = new double[outputs.length];
        Arrays.setAll(errors, i -> y[signature.outputs().indexOf(model.outputs().get(i))] - outputs[i]);
        return Vectors.concat(Vectors.concat(a, gaps), errors);
    }
}
