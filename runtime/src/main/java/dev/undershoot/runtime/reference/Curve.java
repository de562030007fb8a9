package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A reference in its own space, for t ≥ 0. */
interface Curve {
    /** Computes the value and the derivatives, one whole vector after the other. */
    void derivatives(double t, double[] out);

    /** Returns the times at which the curve's formula changes. */
    default double[] breakpoints() {
        return new double[0];
    }

    /** Returns times that are close enough together to show each of the curve's details, if breakpoints do not. */
    default double[] checkpoints() {
        return new double[0];
    }

    /** Returns even checkpoints for a formula. Their count is prime, so that a periodic one does not look constant. */
    static double[] evenCheckpoints(double duration) {
        int parts = 1009;
        return IntStream.rangeClosed(0, parts)
                .mapToDouble(j -> duration * j / parts)
                .toArray();
    }

    /** Returns the time from which the curve is constant, if it ever is. */
    default double restsFrom() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the time after which the curve is not defined. */
    default double knownUntil() {
        return Double.POSITIVE_INFINITY;
    }

    /** Says what the curve is heading for at a time, as the start of a sentence. */
    default String goal(double t) {
        return "The reference";
    }

    /** Says where a derivative jumps that the inputs need to be continuous, if one does. */
    default Optional<Jump> roughness() {
        return Optional.empty();
    }

    /** Returns what a user should know about how the curve was made. */
    default List<String> notices() {
        return List.of();
    }

    /** A jump of one component's derivative, with the order of the one that must be bounded. */
    record Jump(String name, int derivative, double time, int degree) {
        String described() {
            return (derivative == 0 ? "the value" : "the derivative of order " + derivative) + " of " + name
                    + " jumps at t = " + Text.brief(time) + " s, and the inputs follow that of order " + degree;
        }
    }
}
