package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/** Positions q and velocities v. Immutable. */
public final class State {
    private final double[] x;

    /** Makes a state from q and v, which have one length. */
    public State(double[] q, double[] v) {
        if (q.length != v.length) {
            throw new IllegalArgumentException("q has " + q.length + " entries and v has " + v.length);
        }
        x = Vectors.concat(q, v);
    }

    /** Returns the state with these positions and no velocity. */
    public static State atRest(double... q) {
        return new State(q, new double[q.length]);
    }

    /** Returns the state x = (q, v). */
    public static State of(double[] x) {
        return new State(Arrays.copyOf(x, x.length / 2), Arrays.copyOfRange(x, x.length / 2, x.length));
    }

    /** Returns a copy of q. */
    public double[] q() {
        return Arrays.copyOf(x, x.length / 2);
    }

    /** Returns a copy of v. */
    public double[] v() {
        return Arrays.copyOfRange(x, x.length / 2, x.length);
    }

    /** Returns a copy of x = (q, v). */
    public double[] x() {
        return x.clone();
    }

    void requireFits(Signature signature) {
        if (x.length != 2 * signature.coordinates().size()) {
            throw new IllegalArgumentException(signature.name() + " has the coordinates " + signature.coordinates()
                    + ", but q has " + x.length / 2 + " entries");
        }
    }

    /** Returns the input for this state of a model, which is zero if none is given, and refuses wrong lengths. */
    double[] input(Signature signature, double[] u) {
        requireFits(signature);
        int m = signature.inputs().size();
        if (u.length != m && u.length != 0) {
            throw new IllegalArgumentException(signature.name() + " has the inputs " + signature.inputs()
                    + ", but u has " + u.length + " entries");
        }
        return Arrays.copyOf(u, m);
    }

    @Override
    public String toString() {
        return "q = " + Arrays.toString(q()) + ", v = " + Arrays.toString(v());
    }
}
