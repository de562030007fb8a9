package dev.undershoot.modeling.derivation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.SymjaEngine;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that are well-formed but not physical. */
class RefusalsTest extends Derivations {
    private static final String PLANE = """
            coordinates: {x: 0, y: 0}
            equations: {mass: [[1, 0], [0, 1]], forces: [0, 0]}
            """;

    @Test
    void aCoordinateThatMovesNothing() {
        assertRefused("""
                gravity: [0, 0, 0]
                bodies:
                  arm: {joint: {type: revolute, coordinate: swing, axis: z}, inertia: 1}
                  tool: {parent: arm, joint: {type: revolute, coordinate: twist, axis: [1, 1, 0]}, mass: 1, com: [2, 2, 0]}
                """, 4, "singular", "'twist' moves nothing");
    }

    @Test
    void twoCoordinatesThatMoveTheSame() {
        assertRefused("""
                gravity: [0, 0, 0]
                bodies:
                  outer: {joint: {type: prismatic, coordinate: a, axis: x}}
                  inner: {parent: outer, joint: {type: prismatic, coordinate: b, axis: x}, mass: 0.001}
                """, 3, "singular", "'a'", "move back");
    }

    @Test
    void aMasslessLinkThatALoopLeavesFree() {
        assertRefused("""
                gravity: [0, 0, 0]
                bodies:
                  crank: {joint: {type: revolute, coordinate: a, axis: z}, inertia: 1}
                  rod: {parent: crank, joint: {type: revolute, coordinate: b, axis: x, at: [1, 0, 0]}, points: {end: [3, 0, 0]}}
                  piston: {joint: {type: prismatic, coordinate: x, axis: x, at: [4, 0, 0]}, mass: 1}
                loops: [{type: point, from: rod.end, to: piston}]
                """, 4, "'b' moves nothing", "the constraints leave that motion free");
    }

    @Test
    void aForceThatIsAffineOnlyWhileAParameterIsZero() {
        assertRefused(
                PLANE
                        + "forces: [{type: generalized, coordinate: x, value: u + k*u^2}]\ninputs: {u: }\nparameters: {k: 0}",
                3,
                "not affine in the inputs");
    }

    @Test
    void aGramOnATonneIsNotSingular() {
        assertThat(structure("""
                gravity: [0, 0, 0]
                bodies:
                  outer: {joint: {type: prismatic, coordinate: a, axis: x}, mass: 0.001}
                  inner: {parent: outer, joint: {type: prismatic, coordinate: b, axis: x}, mass: 1000}
                """).coordinates()).containsExactly("a", "b");
    }

    @Test
    void anIndefiniteMassMatrix() {
        assertRefused(PLANE.replace("[[1, 0], [0, 1]]", "[[1, 2], [2, 1]]"), 1, "not positive definite", "'x'");
    }

    @Test
    void aKineticEnergyThatIsNotQuadratic() {
        assertRefused("coordinates: {x: 0}\nlagrangian:\n  kinetic: der(x)^2 + der(x)^4", 3, "not quadratic");
    }

    @Test
    void aLoopThatCannotClose() {
        assertRefused("""
                gravity: [0, 0, 0]
                world: {points: {pin: [0, 1.25, 0]}}
                bodies:
                  arm: {joint: {type: revolute, coordinate: a, axis: z}, inertia: 1, points: {tip: [1, 0, 0]}}
                loops:
                  - {type: point, from: arm.tip, to: world.pin}
                """, 6, "'arm.tip' to 'world.pin' cannot close", "0.25");
    }

    @Test
    void aWeldThatClosesTheWrongWayRound() {
        assertRefused("""
                coordinates: {a: 3}
                gravity: [0, 0, 0]
                world: {points: {pin: [0, 0, 0]}}
                bodies:
                  arm: {joint: {type: revolute, coordinate: a, axis: z}, inertia: 1, points: {hub: [0, 0, 0]}}
                loops:
                  - {type: weld, from: arm.hub, to: world.pin}
                """, 7, "half a turn");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            velocity_constraints: [der(x)*der(y)]                 | not affine
            velocity_constraints: [abs(der(x)) - der(y)]          | not affine
            velocity_constraints: [der(x) - 1, der(x) - 2]        | cannot hold
            constraints: [x^2 + y^2 + 1]                          | cannot close
            constraints: [(x - y)^2]                              | degenerate
            outputs: {slope: y/x}                                 | 'slope' is not finite
            inputs: {u: {x: log(y)}}                              | 'u' is not finite
            """)
    void aFaultyEntry(String entry, String phrase) {
        assertRefused(PLANE + entry, 3, phrase);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u^2      | not affine in the inputs
            abs(u)   | not affine in the inputs
            u*der(x) | depends on a velocity
            u + 1/x  | not finite
            """)
    void aFaultyForce(String value, String phrase) {
        assertRefused(
                PLANE + "forces: [{type: generalized, coordinate: y, value: " + value + "}]\ninputs: {u: x}",
                3,
                phrase);
    }

    @Test
    void aModelThatNeedsTooManyTerms() {
        Algebra algebra = new Algebra(new Position("big.model.yaml", 1, 1), 2);
        assertThatThrownBy(() -> SymjaEngine.run(() -> algebra.variables(Role.COORDINATE, 3).stream()
                        .map(Term::inverse)
                        .toList()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("big.model.yaml:1:1: the model is too large");
    }

    @Test
    void aChainThatIsTooLong() {
        StringBuilder chain = new StringBuilder("gravity: [0, 0, 0]\nbodies:\n");
        for (int i = 0; i < 300; i++) {
            chain.append("  b" + i + ": {parent: " + (i == 0 ? "world" : "b" + (i - 1)))
                    .append(", joint: {type: revolute, coordinate: q" + i + ", axis: z}, inertia: 1}\n");
        }
        assertRefused(chain.toString(), 1, "too large", 300 * 299 / 2 + " pairs");
    }

    @Test
    void aSpringWithoutADirection() {
        assertRefused("""
                gravity: [0, 0, 0]
                world: {points: {pin: [0, 0, 0]}}
                bodies:
                  block: {joint: {type: prismatic, coordinate: s, axis: x}, mass: 1, points: {eye: [0, 0, 0]}}
                forces:
                  - {type: spring, from: block.eye, to: world.pin, stiffness: 1, length: 1}
                """, 6, "no direction");
    }
}
