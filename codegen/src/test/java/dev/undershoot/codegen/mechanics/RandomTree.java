package dev.undershoot.codegen.mechanics;

import static dev.undershoot.codegen.mechanics.Formulas.dot;
import static dev.undershoot.codegen.mechanics.Formulas.numbers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded spatial tree, described as bodies, by its energies and by its equations. The last two treat a body as a
 * point mass and three weighted directions, so they share no step with the recursions that derive the first.
 */
final class RandomTree {
    private static final List<String> ORIGIN = numbers(0, 0, 0);
    private static final List<String> GRAVITY = numbers(1, -2, -9);

    final int size;
    private final Random random;
    private final Formulas formulas = new Formulas();
    private final StringBuilder bodies = new StringBuilder();
    private final List<Part> parts = new ArrayList<>();
    private final List<Particle> particles = new ArrayList<>();
    private final boolean closed;

    /** A body's joint axis, origin and directions in the world, and the joints that move it. */
    private record Part(
            boolean turns, List<String> axis, List<String> origin, List<List<String>> frame, List<Integer> joints) {}

    private record Particle(double weight, List<String> vector, boolean isPoint, List<Integer> joints) {}

    /** With {@code closed}, a ball joint holds the last body's origin where it starts. */
    RandomTree(long seed, int size, boolean branches, boolean closed) {
        this.size = size;
        this.closed = closed;
        random = new Random(seed);
        for (int i = 0; i < size; i++) {
            addBody(i, branches && i == 2 ? 0 : i - 1);
        }
    }

    String asBodies() {
        String loop = "world: {points: {pin: " + pin() + "}}\nloops: [{type: point, from: b" + (size - 1)
                + ".hub, to: world.pin}]\n";
        return "gravity: " + GRAVITY + "\nbodies:\n" + bodies + (closed ? loop : "") + signals();
    }

    String asLagrangian() {
        String kinetic = sum(particles.stream().map(p -> p.weight + "/2*" + dot(rate(p.vector), rate(p.vector))));
        return "lagrangian:\n  kinetic: " + kinetic + "\n  potential: " + potential() + "\n" + withoutBodies();
    }

    String asEquations() {
        List<List<String>> mass = IntStream.range(0, size)
                .<List<String>>mapToObj(i -> new ArrayList<>(Collections.nCopies(size, "0")))
                .toList();
        List<String> forces = new ArrayList<>(Collections.nCopies(size, "0"));
        for (Particle p : particles) {
            Map<Integer, List<String>> columns = new TreeMap<>();
            p.joints.forEach(joint -> columns.put(joint, velocityPerRate(p, parts.get(joint))));
            List<String> push = formulas.vector(k -> (p.isPoint ? GRAVITY.get(k) : "0") + " - ("
                    + sum(p.joints.stream().map(j -> "der(" + columns.get(j).get(k) + ")*der(q" + j + ")")) + ")");
            columns.forEach((i, column) -> {
                forces.set(i, forces.get(i) + " + " + p.weight + "*" + dot(column, push));
                columns.forEach((j, other) ->
                        mass.get(i).set(j, mass.get(i).get(j) + " + " + p.weight + "*" + dot(column, other)));
            });
        }
        return "equations:\n  mass: " + mass + "\n  forces: " + forces + "\n" + withoutBodies();
    }

    double potentialEnergy(double[] q) {
        return formulas.evaluate(potential(), q);
    }

    private void addBody(int index, int parentIndex) {
        List<List<String>> world = List.of(numbers(1, 0, 0), numbers(0, 1, 0), numbers(0, 0, 1));
        Part parent = parentIndex < 0 ? new Part(false, ORIGIN, ORIGIN, world, List.of()) : parts.get(parentIndex);
        boolean turns = index % 4 != 3;
        List<String> at = scatter();
        List<String> rpy = scatter();
        List<String> com = scatter();
        List<String> axis = random.nextBoolean() ? scatter() : world.get(random.nextInt(3));
        double mass = 1 + random.nextInt(8) / 4.0;
        double[] spread = random.ints(3, 1, 9).mapToDouble(i -> i / 64.0).toArray();
        List<String> inertia = numbers(spread[1] + spread[2], spread[0] + spread[2], spread[0] + spread[1]);
        bodies.append("  b" + index + ": {parent: " + (parentIndex < 0 ? "world" : "b" + parentIndex)
                + ", joint: {type: "
                + (turns ? "revolute" : "prismatic") + ", coordinate: q" + index + ", axis: " + axis + ", at: " + at
                + ", rpy: " + rpy
                + "}, mass: " + mass + ", com: " + com + ", inertia: " + inertia + ", points: {hub: [0, 0, 0]}}\n");

        List<List<String>> seat = world;
        for (int k = 2; k >= 0; k--) {
            seat = formulas.turn(seat, seat.get(k), rpy.get(k));
        }
        List<String> unit =
                axis.stream().map(entry -> entry + "/sqrt" + dot(axis, axis)).toList();
        List<String> hinge = formulas.combine(ORIGIN, unit, seat);
        List<String> direction = formulas.combine(ORIGIN, hinge, parent.frame);
        List<String> mount = formulas.combine(parent.origin, at, parent.frame);
        List<String> origin =
                turns ? mount : formulas.vector(k -> mount.get(k) + " + q" + index + "*" + direction.get(k));
        List<List<String>> frame = (turns ? formulas.turn(seat, hinge, "q" + index) : seat)
                .stream()
                        .map(local -> formulas.combine(ORIGIN, local, parent.frame))
                        .toList();
        List<Integer> joints =
                Stream.concat(parent.joints.stream(), Stream.of(index)).toList();
        parts.add(new Part(turns, direction, origin, frame, joints));
        particles.add(new Particle(mass, formulas.combine(origin, com, frame), true, joints));
        IntStream.range(0, 3).forEach(k -> particles.add(new Particle(spread[k], frame.get(k), false, joints)));
    }

    private List<String> velocityPerRate(Particle p, Part joint) {
        if (!joint.turns) {
            return p.isPoint ? joint.axis : ORIGIN;
        }
        return formulas.cross(
                joint.axis, p.isPoint ? formulas.vector(k -> p.vector.get(k) + " - " + joint.origin.get(k)) : p.vector);
    }

    private String potential() {
        return sum(
                particles.stream().filter(Particle::isPoint).map(p -> "(-" + p.weight + ")*" + dot(GRAVITY, p.vector)));
    }

    private String withoutBodies() {
        List<String> hub = parts.get(size - 1).origin;
        List<String> gaps = IntStream.range(0, 3)
                .mapToObj(k -> hub.get(k) + " - " + pin().get(k))
                .toList();
        String coordinates =
                IntStream.range(0, size).mapToObj(i -> "q" + i + ": 0").collect(Collectors.joining(", "));
        return "coordinates: {" + coordinates + "}\n" + formulas.yaml() + (closed ? "constraints: " + gaps + "\n" : "")
                + signals();
    }

    private String signals() {
        return "inputs: {u: q0}\noutputs: {y: q0 + sin(q" + (size - 1) + ")/5}\n";
    }

    private List<String> pin() {
        return numbers(parts.get(size - 1).origin.stream()
                .mapToDouble(entry -> formulas.evaluate(entry, new double[size]))
                .toArray());
    }

    private List<String> scatter() {
        return numbers(random.ints(3, -8, 8).mapToDouble(i -> (i + 0.5) / 16).toArray());
    }

    private static List<String> rate(List<String> vector) {
        return vector.stream().map(entry -> "der(" + entry + ")").toList();
    }

    private static String sum(Stream<String> terms) {
        return terms.collect(Collectors.joining(" + "));
    }
}
