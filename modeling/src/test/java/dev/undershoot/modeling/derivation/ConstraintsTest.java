package dev.undershoot.modeling.derivation;

import static dev.undershoot.modeling.equations.DerivedQuantity.CONSTRAINTS;
import static dev.undershoot.modeling.equations.DerivedQuantity.CONSTRAINT_BIAS;
import static dev.undershoot.modeling.equations.DerivedQuantity.CONSTRAINT_JACOBIAN;
import static dev.undershoot.modeling.equations.DerivedQuantity.FORWARD_DYNAMICS;
import static dev.undershoot.modeling.equations.DerivedQuantity.INPUT_MATRIX;
import static dev.undershoot.modeling.equations.DerivedQuantity.REDUNDANT_CONSTRAINTS;
import static dev.undershoot.modeling.equations.DerivedQuantity.VELOCITY_JACOBIAN;
import static dev.undershoot.modeling.equations.DerivedQuantity.VELOCITY_OFFSET;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.equations.Symbol.Role;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest extends Derivations {
    private static final String BRICK = """
            gravity: [0, 0, -10]
            world: {points: {hook: [0, 0, 0]}}
            bodies:
              brick:
                joint: {type: free, coordinates: [x, y, z, a, b, c]}
                mass: 2
                com: [0.5, 0, 0]
                inertia: 1
                points: {eye: [0, 0, 0], centre: [0.5, 0, 0]}
            loops:
            """;

    /** Three parallel cranks under one coupler, of which the last is redundant only at equal lengths. */
    private static final String PARALLELOGRAM = """
            parameters: {size: %s, third: size}
            coordinates: {a: %s, b: -%2$s, c: %2$s, d: %2$s}
            gravity: [0, -10, 0]
            bodies:
              first: {joint: {type: revolute, coordinate: a, axis: z}, inertia: size^5}
              coupler:
                parent: first
                joint: {type: revolute, coordinate: b, axis: z, at: [size, 0, 0]}
                inertia: size^5
                points: {mid: [2*size, 0, 0], end: [4*size, 0, 0]}
              second: {joint: {type: revolute, coordinate: c, axis: z, at: [2*size, 0, 0]}, inertia: size^5, points: {tip: [size, 0, 0]}}
              last: {joint: {type: revolute, coordinate: d, axis: z, at: [4*size, 0, 0]}, inertia: size^5, points: {tip: [third, 0, 0]}}
            loops:
              - {type: revolute, from: coupler.mid, to: second.tip, axis: z}
              - {type: point, from: coupler.end, to: last.tip}
            inputs: {u: a}
            outputs: {angle: d}
            """;

    @Test
    void pointLoopMakesABallJoint() {
        Numbers brick = derive(BRICK + "  - {type: point, from: brick.eye, to: world.hook}");
        double pitch = 10 / 1.5;
        assertClose(brick.get(FORWARD_DYNAMICS), 0, 0, 0, 0, pitch, 0, 0, 0, 20 - pitch);
        assertClose(brick.q(1, 2, 3, 4, 5, 6).get(CONSTRAINTS), 1, 2, 3);
    }

    @Test
    void revoluteLoopMakesAHinge() {
        Numbers brick = derive(BRICK + "  - {type: revolute, from: brick.eye, to: world.hook, axis: [0, 3, 4]}");
        double about = 0.6 * 10 / 1.5;
        assertThat(brick.equations.structure().constraints()).hasSize(5);
        assertClose(Arrays.copyOf(brick.get(FORWARD_DYNAMICS), 6), 0, 0, 0, 0, 0.6 * about, 0.8 * about);
    }

    @Test
    void weldCarriesTheWeightAndItsMoment() {
        Numbers brick = derive(BRICK + "  - {type: weld, from: brick.eye, to: world.hook}");
        assertClose(brick.get(FORWARD_DYNAMICS), 0, 0, 0, 0, 0, 0, 0, 0, 20, 0, -10, 0);
    }

    @Test
    void distanceLoopHasTheTensionAsItsMultiplier() {
        Numbers brick = derive(BRICK + "  - {type: distance, from: brick.centre, to: world.hook, length: 3}")
                .q(-0.5, 0, -3, 0, 0, 0)
                .v(6, 0, 0, 0, 0, 0);
        assertClose(brick.get(FORWARD_DYNAMICS), 0, 0, 12, 0, 0, 0, -2 * (10 + 12));
    }

    @Test
    void knifeEdgeMakesChaplyginsSleigh() {
        Numbers sleigh = derive("""
                gravity: [0, 0, 0]
                bodies:
                  sled: {joint: {type: planar, coordinates: [x, y, a]}, mass: 2, com: [0.5, 0, 0], inertia: 1, points: {blade: [0, 0, 0]}}
                contacts:
                  - {type: no_slip, point: sled.blade, direction: y}
                """).v(3, 0, 2);
        assertClose(Arrays.copyOf(sleigh.get(FORWARD_DYNAMICS), 3), 0.5 * 4, 3 * 2, -3 * 2 / 1.5);
        assertClose(sleigh.q(0, 0, 0.4).get(VELOCITY_JACOBIAN), -sin(0.4), cos(0.4), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void discRollsDownASlopeWithZUpOrDown(int up) {
        Numbers disc = derive("""
                gravity: [3, 0, %d]
                bodies:
                  disc: {joint: {type: free, coordinates: [x, y, z, a, b, c], axes: [z, x, y]}, mass: 2, inertia: [0.125, 0.25, 0.125]}
                contacts:
                  - {type: rolling, body: disc, radius: 0.5, axis: y}
                """.formatted(-9 * up)).atOperatingPoint();
        assertClose(disc.values(Role.COORDINATE), 0, 0, 0.5 * up, 0, 0, 0);
        assertClose(Arrays.copyOf(disc.get(FORWARD_DYNAMICS), 6), 2, 0, 0, 0, 0, 4 * up);
    }

    @Test
    void twoWheelsOnAnAxleKeepIndependentRowsAtEveryHeading() {
        Numbers cart = derive("""
                parameters: {r: 0.5, h: r}
                gravity: [0, 0, -10]
                bodies:
                  cart: {joint: {type: planar, coordinates: [x, y, a], at: [0, 0, h]}, mass: 3, inertia: 1}
                  left: {parent: cart, joint: {type: revolute, coordinate: p, axis: y, at: [0, 1, 0]}, inertia: 0.25}
                  right: {parent: cart, joint: {type: revolute, coordinate: q, axis: y, at: [0, -1, 0]}, inertia: 0.25}
                contacts:
                  - {type: rolling, body: left, radius: r, axis: y}
                  - {type: rolling, body: right, radius: r, axis: y}
                inputs: {drive: {p: 1, q: 1}}
                """).q(0, 0, PI / 2, 0, 0).set(Role.INPUT, 5);
        assertThat(cart.equations.structure().velocityConstraints())
                .containsExactly("contacts[1].along", "contacts[1].across", "contacts[2].along");
        assertThat(cart.equations.structure().redundantConstraints()).contains("contacts[1].height");
        assertClose(Arrays.copyOf(cart.get(FORWARD_DYNAMICS), 5), 0, 4, 0, 8, 8);
    }

    @Test
    void affineVelocityConstraintAndHolonomicOneTogether() {
        Numbers bead = derive("""
                coordinates: {x: 1, y: 1, z: 0}
                equations: {mass: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], forces: [0, 0, 0]}
                constraints: [y - x^2]
                velocity_constraints: [der(z) - y*der(x) + sin(x)]
                """).q(2, 3, 0).v(5, 7, 0);
        assertClose(bead.get(VELOCITY_JACOBIAN), -3, 0, 1);
        assertClose(bead.get(VELOCITY_OFFSET), sin(2));
        assertClose(bead.get(CONSTRAINT_JACOBIAN), -4, 1, 0);
        assertClose(bead.get(CONSTRAINT_BIAS), -35 + 5 * cos(2), -50);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.001, 1", "300, 1", "1, 0", "0.001, 0"})
    void redundancyIsFoundAtAnyScaleAndFromASingularPose(double size, double angle) {
        Structure structure = structure(PARALLELOGRAM.formatted(size, angle));
        assertThat(structure.constraints()).containsExactly("loops[1].x", "loops[1].y", "loops[2].x");
        assertThat(structure.redundantConstraints()).containsExactly("loops[2].y");
        assertThat(structure.relativeDegree()).containsExactly(2);
    }

    @Test
    void aDroppedRowShowsWhenOtherParametersMakeItBind() {
        Numbers linkage = derive(PARALLELOGRAM.formatted(1, 1)).atOperatingPoint();
        assertClose(linkage.set(Role.PARAMETER, 1, 1.5).get(REDUNDANT_CONSTRAINTS), -0.5 * sin(1));
    }

    @Test
    void planarLoopOnATurntableWorksAtEveryAngle() {
        Numbers crane = derive("""
                coordinates: {slew: 0, a: 0.5, s: 0, h: 0, b: 0}
                gravity: [0, 0, 0]
                bodies:
                  table: {joint: {type: revolute, coordinate: slew, axis: z}, inertia: 1}
                  crank: {parent: table, joint: {type: revolute, coordinate: a, axis: y}, inertia: 1, points: {pin: [1, 0, 0]}}
                  yoke: {parent: table, joint: {type: planar, coordinates: [s, h, b], axis: y}, mass: 1, inertia: 1, points: {pin: [0, 0, 0]}}
                loops:
                  - {type: point, from: crank.pin, to: yoke.pin}
                """);
        double[] along = crane.q(0, 0.5, 0, 0, 0).get(CONSTRAINT_JACOBIAN);
        assertThat(crane.equations.structure().constraints()).hasSize(2);
        assertClose(crane.q(PI / 2, 0.5, 0, 0, 0).get(CONSTRAINT_JACOBIAN), along);
    }

    @Test
    void aPlaneTurnedByARoundedRightAngleKeepsItsStrongRows() {
        Structure structure = structure("""
                coordinates: {a: 1, b: -2}
                gravity: [0, 0, 0]
                world: {points: {pin: [1, 0, 0]}}
                bodies:
                  upper: {joint: {type: revolute, coordinate: a, axis: z, rpy: [1.5708, 0, 0]}, inertia: 1}
                  lower:
                    parent: upper
                    joint: {type: revolute, coordinate: b, axis: z, at: [1, 0, 0]}
                    inertia: 1
                    points: {tip: [1, 0, 0]}
                loops:
                  - {type: point, from: lower.tip, to: world.pin}
                """);
        assertThat(structure.constraints()).containsExactly("loops[1].x", "loops[1].z");
    }

    @Test
    void aGuessAtADeadCentreStillAssembles() {
        Numbers triangle = derive("""
                gravity: [0, 0, 0]
                world: {points: {pin: [1, 0, 0]}}
                bodies:
                  upper: {joint: {type: revolute, coordinate: a, axis: z}, inertia: 1}
                  lower: {parent: upper, joint: {type: revolute, coordinate: b, axis: z, at: [1, 0, 0]}, inertia: 1, points: {tip: [1, 0, 0]}}
                loops:
                  - {type: point, from: lower.tip, to: world.pin}
                """).atOperatingPoint();
        assertThat(cos(triangle.values(Role.COORDINATE)[1])).isCloseTo(-0.5, within(1e-12));
    }

    @Test
    void aOneSidedTermIsNotMistakenForZero() {
        Numbers stop = derive("""
                coordinates: {x: 0}
                equations: {mass: [[1]], forces: [0]}
                inputs: {u: {x: x - 5 + abs(x - 5)}}
                """);
        assertClose(stop.q(6).get(INPUT_MATRIX), 2);
    }
}
