package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReactionsTest extends Compiled {
    /** A parallelogram: a massless crank and coupler, and a rocker of length 2 with a mass of 3 at its end. */
    private static final String PARALLELOGRAM = """
        gravity: [0, -10, 0]
        coordinates: {a: 0.5, b: -0.5, c: 0.5}
        bodies:
          crank: {joint: {type: revolute, coordinate: a, axis: z}}
          coupler:
            parent: crank
            joint: {type: revolute, coordinate: b, axis: z, at: [0, -2, 0]}
            points: {end: [1, 0, 0]}
          rocker:
            joint: {type: revolute, coordinate: c, axis: z, at: [1, 0, 0]}
            mass: 3
            com: [0, -2, 0]
        inputs: {u: a}
        outputs: {y: c}
        """;

    private static Map<String, Double> reactions(Mechanism model, double[] q, double[] v, double... u) {
        double[] a = new double[q.length];
        double[] multipliers = new double[model.signature().multiplierCount()];
        model.forwardDynamics(q, v, u, a, multipliers);
        List<String> names = model.reactionNames();
        double[] values = result(names.size(), out -> model.reactions(q, v, a, multipliers, u, out));
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(names::get, i -> values[i]));
    }

    private static void assertOnly(Map<String, Double> actual, Map<String, Double> expected) {
        assertThat(actual).containsKeys(expected.keySet().toArray(String[]::new));
        actual.forEach(
                (name, value) -> assertThat(value).as(name).isCloseTo(expected.getOrDefault(name, 0.0), within(1e-11)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loops: [{type: point, from: coupler.end, to: rocker.com}]",
                "let: {gap: coupler.end.x - rocker.com.x}\nconstraints: [3*gap, coupler.end.y - rocker.com.y]"
            })
    void aMasslessCouplerPushesAlongItself(String closure) throws IOException {
        Mechanism model = compile(PARALLELOGRAM + closure);
        double angle = 0.7;
        double[] q = {angle, -angle, angle};
        double[] v = {1.5, -1.5, 1.5};
        double turning = (4 - 3 * 10 * 2 * Math.sin(angle)) / 12;
        assertClose(acceleration(model, q, v, 4), new double[] {turning, -turning, turning}, 1e-13);
        double push = 4 / (2 * Math.cos(angle));
        double tension = 3 * 2 * 1.5 * 1.5 + 30 * Math.cos(angle) + push * Math.sin(angle);
        Map<String, Double> expected = new HashMap<>(Map.of(
                "crank.fx",
                push,
                "crank.tz",
                4.0,
                "coupler.fx",
                push,
                "rocker.fx",
                -tension * Math.sin(angle),
                "rocker.fy",
                tension * Math.cos(angle)));
        if (closure.startsWith("loops")) {
            expected.put("loops[1].fx", -push);
        }
        assertOnly(reactions(model, q, v, 4), expected);
    }

    @Test
    void aMasslessCrankMayLineUpWithTheMassThatItCarries() throws IOException {
        Mechanism model = compile(PARALLELOGRAM.replace("points:", "mass: 1\n    com: [0, -1, 0]\n    points:")
                + "loops: [{type: point, from: coupler.end, to: rocker.com}]");
        assertClose(acceleration(model, new double[3], new double[3], 4), new double[] {0.25, -0.25, 0.25}, 1e-13);
    }

    @Test
    void aRollingWheelIsPushedAtItsRim() throws IOException {
        Mechanism wheel = compile("""
        gravity: [0, 0, -10]
        coordinates: {z: 0.5, x: 0, turn: 0}
        bodies:
          wheel: {joint: {type: planar, axis: y, coordinates: [z, x, turn]}, mass: 2, inertia: 0.25}
        contacts: [{type: rolling, body: wheel, radius: 0.5, axis: y}]
        forces: [{type: force, point: wheel, value: [pull, 7, 0]}]
        inputs: {pull: }
        """);
        // A uniform disc gets two thirds of the pull. The planar joint bears only the side force.
        assertOnly(
                reactions(wheel, new double[] {0.5, 1, 2}, new double[] {0, 1, 2}, 6),
                Map.of("contacts[1].fx", -2.0, "contacts[1].fz", 20.0, "wheel.fy", -7.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loops: [{type: weld, from: beam, to: world}]",
                "constraints: [beam.pitch]",
                "constraints: [beam.x_axis.z]",
                "velocity_constraints: [der(beam.pitch)]"
            })
    void whatHoldsABeamLevelRelievesItsHinge(String holder) throws IOException {
        Mechanism beam = compile("""
        gravity: [0, 0, -10]
        bodies:
          beam: {joint: {type: revolute, coordinate: a, axis: y}, mass: 2, com: [3, 1, 0]}
        """ + holder);
        Map<String, Double> expected = new HashMap<>(Map.of("beam.fz", 20.0, "beam.tx", 20.0));
        if (holder.startsWith("loops")) {
            expected.put("loops[1].ty", -60.0);
        }
        assertOnly(reactions(beam, new double[1], new double[1]), expected);
    }
}
