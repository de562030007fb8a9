package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Map;

/** An inversion that found no feedforward, with how far it came and where it stopped. */
public final class InversionFailure extends NoSolutionException {
    private static final long serialVersionUID = 1L;

    private final transient Trajectory reached;
    private final double time;
    private final String quantity;
    private final double speed;

    InversionFailure(String message, Trajectory reached, double time, String quantity, double speed) {
        super(message);
        this.reached = reached;
        this.time = time;
        this.quantity = quantity;
        this.speed = speed;
    }

    /** Returns the coordinates, velocities, outputs and reference as far as they were found, in one row or more. */
    public Trajectory reached() {
        return reached;
    }

    /** Returns the time at which the inversion stopped, or had the most trouble. */
    public double time() {
        return time;
    }

    /** Returns the name of the output, coordinate or input at fault. */
    public String quantity() {
        return quantity;
    }

    /**
     * Returns the share of the reference's speed at which {@link #reached} holds. It is below 1 if only slow motion was
     * solved, and 0 for the poses at rest along the path.
     */
    public double speed() {
        return speed;
    }

    /** Returns the same failure with one more sentence. */
    InversionFailure adding(String sentence) {
        return new InversionFailure(getMessage() + ". " + sentence, reached, time, quantity, speed);
    }

    /** Says that the path leaves the poses that can be held, at about a time. */
    static String noEquilibrium(Signature signature, OutputPath path, double t) {
        return path.goal(t) + " is out of reach: from about t = " + Text.brief(t) + " s, no equilibrium holds "
                + Text.assignments(signature.outputs(), path.outputs(t)) + ". Keep the path inside the workspace";
    }

    /** Collects states x = (q, v), one for each of the first times, beside the path that they were to follow. */
    static Trajectory trajectory(Mechanism model, OutputPath path, double[] times, List<double[]> states) {
        Signature signature = model.signature();
        double[] q = new double[signature.coordinates().size()];
        double[] v = new double[q.length];
        double[] y = new double[signature.outputs().size()];
        double[] wanted = new double[y.length];
        // A picture needs no more, and a fine mesh would pass the limit on a trajectory's size.
        int stride = states.size() / 2000 + 1;
        Trajectory.Builder rows = new Trajectory.Builder(
                signature,
                states.size() / stride + 1,
                Map.of(Quantity.Q, q, Quantity.V, v, Quantity.OUTPUT, y, Quantity.REFERENCE, wanted));
        for (int k = (states.size() - 1) % stride; k < states.size(); k += stride) {
            Vectors.split(states.get(k), q, v);
            model.outputs(q, v, y);
            System.arraycopy(path.outputs(times[k]), 0, wanted, 0, y.length);
            if (Vectors.finite(states.get(k)) && Vectors.finite(y)) {
                rows.add(times[k]);
            }
        }
        return rows.build();
    }
}
