package dev.undershoot.runtime;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names and sizes of a model, which no parameter changes.
 *
 * @param name the model's name
 * @param fingerprint a hash of the model's description, without the parameters' values and the generator's version
 * @param parameters the parameters, in file order
 * @param coordinates the n entries of q
 * @param inputs the entries of u
 * @param outputs the entries of y
 * @param taskSpace the task coordinates, if any
 * @param bodies the bodies, parents first, if any
 * @param velocityConstraints a label for each of the p rows of J
 * @param constraints a label for each of the ℓ rows of g
 * @param redundantConstraints a label for each row that was dropped as redundant, but is not identically zero
 * @param relativeDegree one for each output; empty if the model has no vector relative degree
 * @param internalCoordinates a label for each entry of η
 * @param trackingObstacle why there is no vector relative degree; empty if there is one
 */
public record Signature(
        String name,
        String fingerprint,
        List<String> parameters,
        List<String> coordinates,
        List<String> inputs,
        List<String> outputs,
        List<String> taskSpace,
        List<String> bodies,
        List<String> velocityConstraints,
        List<String> constraints,
        List<String> redundantConstraints,
        List<Integer> relativeDegree,
        List<String> internalCoordinates,
        String trackingObstacle) {

    /** Returns whether the model has a vector relative degree, and so a normal form. */
    public boolean trackable() {
        return trackingObstacle.isEmpty();
    }

    /** Returns the names of x = (q, v): the coordinates, and then {@code der(NAME)} for each. */
    public List<String> states() {
        return Stream.concat(coordinates.stream(), coordinates.stream().map(name -> "der(" + name + ")"))
                .toList();
    }

    /** Refuses a setting that names anything but inputs. */
    public void requireInputs(String setting, Collection<String> names) {
        for (String input : names) {
            if (!inputs.contains(input)) {
                throw new SetupException(setting + "." + input, input + " is not an input. Choose from " + inputs);
            }
        }
    }

    /** Returns the names of (μ, λ): {@code mu_1} and so on, and then {@code lambda_1} and so on. */
    public List<String> multipliers() {
        int p = velocityConstraints.size();
        return IntStream.range(0, multiplierCount())
                .mapToObj(i -> i < p ? "mu_" + (i + 1) : "lambda_" + (i - p + 1))
                .toList();
    }

    /** Returns p + ℓ, the length of (μ, λ). */
    public int multiplierCount() {
        return velocityConstraints.size() + constraints.size();
    }

    /** Returns the highest derivative that {@link Mechanism#taskSpaceDerivatives} handles. */
    public int highestDegree() {
        return relativeDegree.stream().mapToInt(Integer::intValue).max().orElse(0);
    }

    /** Starts a signature in which every list is empty, and so has no relative degree. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Collects a signature's parts by name, so that its callers keep working when a later version adds one. */
    public static final class Builder {
        private final String name;
        private String fingerprint = "";
        private List<String> parameters = List.of();
        private List<String> coordinates = List.of();
        private List<String> inputs = List.of();
        private List<String> outputs = List.of();
        private List<String> taskSpace = List.of();
        private List<String> bodies = List.of();
        private List<String> velocityConstraints = List.of();
        private List<String> constraints = List.of();
        private List<String> redundantConstraints = List.of();
        private List<Integer> relativeDegree = List.of();
        private List<String> internalCoordinates = List.of();
        private String trackingObstacle = "";

        private Builder(String name) {
            this.name = name;
        }

        /** Sets {@link Signature#fingerprint}. */
        public Builder fingerprint(String hash) {
            fingerprint = hash;
            return this;
        }

        /** Sets {@link Signature#parameters}. */
        public Builder parameters(String... names) {
            parameters = List.of(names);
            return this;
        }

        /** Sets {@link Signature#coordinates}. */
        public Builder coordinates(String... names) {
            coordinates = List.of(names);
            return this;
        }

        /** Sets {@link Signature#inputs}. */
        public Builder inputs(String... names) {
            inputs = List.of(names);
            return this;
        }

        /** Sets {@link Signature#outputs}. */
        public Builder outputs(String... names) {
            outputs = List.of(names);
            return this;
        }

        /** Sets {@link Signature#taskSpace}. */
        public Builder taskSpace(String... names) {
            taskSpace = List.of(names);
            return this;
        }

        /** Sets {@link Signature#bodies}. */
        public Builder bodies(String... names) {
            bodies = List.of(names);
            return this;
        }

        /** Sets {@link Signature#velocityConstraints}. */
        public Builder velocityConstraints(String... names) {
            velocityConstraints = List.of(names);
            return this;
        }

        /** Sets {@link Signature#constraints}. */
        public Builder constraints(String... names) {
            constraints = List.of(names);
            return this;
        }

        /** Sets {@link Signature#redundantConstraints}. */
        public Builder redundantConstraints(String... names) {
            redundantConstraints = List.of(names);
            return this;
        }

        /** Sets {@link Signature#internalCoordinates}. */
        public Builder internalCoordinates(String... names) {
            internalCoordinates = List.of(names);
            return this;
        }

        /** Sets {@link Signature#relativeDegree}. */
        public Builder relativeDegree(int... degrees) {
            relativeDegree = Arrays.stream(degrees).boxed().toList();
            return this;
        }

        /** Sets {@link Signature#trackingObstacle}. */
        public Builder trackingObstacle(String reason) {
            trackingObstacle = reason;
            return this;
        }

        /** Returns the signature. */
        public Signature build() {
            boolean unexplained = relativeDegree.isEmpty() && trackingObstacle.isEmpty();
            return new Signature(
                    name,
                    fingerprint,
                    parameters,
                    coordinates,
                    inputs,
                    outputs,
                    taskSpace,
                    bodies,
                    velocityConstraints,
                    constraints,
                    redundantConstraints,
                    relativeDegree,
                    internalCoordinates,
                    unexplained ? "its signature gives no relative degree" : trackingObstacle);
        }
    }
}
