package dev.undershoot.modeling.derivation;

import static dev.undershoot.modeling.equations.DerivedQuantity.DYNAMICS_TANGENT;
import static dev.undershoot.modeling.equations.DerivedQuantity.FORCES;
import static dev.undershoot.modeling.equations.DerivedQuantity.INPUT_MATRIX;
import static dev.undershoot.modeling.equations.DerivedQuantity.MASS;
import static dev.undershoot.modeling.equations.DerivedQuantity.OUTPUTS;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Parser;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AppliedForcesTest extends Derivations {
    private static final String PUCK = """
            gravity: [0, 0, 0]
            world: {points: {post: [0, 0, 0]}}
            bodies:
              puck:
                joint: {type: planar, coordinates: [x, y, a]}
                mass: 1
                inertia: 1
                points: {centre: [0, 0, 0], nose: [2, 0, 0]}
            """;

    @Test
    void springAndDamperActAlongTheirLine() {
        Numbers puck = derive(PUCK + """
                coordinates: {x: 1, y: 0, a: 0}
                forces:
                  - {type: spring, from: puck.centre, to: world.post, stiffness: 10, length: 2, damping: 3}
                """).q(3, 4, 0).v(1, 2, 0);
        double tension = 10 * (5 - 2) + 3 * (0.6 + 2 * 0.8);
        assertClose(puck.get(FORCES), -0.6 * tension, -0.8 * tension, 0);
    }

    @Test
    void springWithoutLengthWorksWhereItsEndsMeet() {
        Numbers puck = derive(PUCK + """
                parameters: {free: 0}
                forces:
                  - {type: spring, from: puck.centre, to: world.post, stiffness: 10, length: free, damping: 3}
                """);
        assertClose(puck.get(FORCES), 0, 0, 0);
        assertClose(puck.set(Role.COORDINATE_CHANGE, 1, 0, 0).get(DYNAMICS_TANGENT), 10, 0, 0);
    }

    @Test
    void forcesAndTorquesInEitherFrameGoIntoFOrB() {
        Numbers puck = derive(PUCK + """
                forces:
                  - {type: force, point: puck.nose, value: [0, 5 + lift, 0]}
                  - {type: force, point: puck.nose, value: [thrust, 1, 0], frame: body}
                  - {type: torque, body: puck, value: [9, 9, 7]}
                  - {type: generalized, coordinate: y, value: x*lift - der(y)}
                inputs: {lift: {}, thrust: {a: 0.5}}
                """).q(3, 4, 0.6).v(0, 2, 0);
        assertClose(puck.get(FORCES), -sin(0.6), 5 + cos(0.6) - 2, 10 * cos(0.6) + 2 + 7);
        assertClose(puck.get(INPUT_MATRIX), 0, cos(0.6), 1 + 3, sin(0.6), 2 * cos(0.6), 0.5);
    }

    @Test
    void torqueInTheBodyFrameTurnsWithTheBody() {
        Numbers gimbal = derive("""
                gravity: [0, 0, 0]
                bodies:
                  ball: {joint: {type: universal, coordinates: [a, b]}, inertia: 1}
                forces:
                  - {type: torque, body: ball, value: [1, 2, 3], frame: body}
                """).q(0.3, 0.5);
        assertClose(gimbal.get(FORCES), cos(0.5) + 3 * sin(0.5), 2);
    }

    @Test
    void lagrangianMayHaveTermsOfLowerDegreeAndDissipation() {
        Numbers turntable = derive("""
                coordinates: {x: 0, y: 0}
                let: {vx: der(x) - 3*y, vy: der(y) + 3*x}
                lagrangian: {kinetic: (vx^2 + vy^2)/2, potential: x^4, dissipation: der(y)^2}
                """).q(1, 2).v(5, 7);
        assertClose(turntable.get(MASS), 1, 0, 0, 1);
        assertClose(turntable.get(FORCES), 9 + 6 * 7 - 4, 18 - 6 * 5 - 14);
    }

    @Test
    void aLongSumKeepsItsValueAndItsDerivative() {
        String series =
                IntStream.rangeClosed(1, 100).mapToObj(k -> "x^" + k + "/" + k).collect(Collectors.joining(" + "));
        Numbers model = derive("coordinates: [x]\nlagrangian: {kinetic: der(x)^2/2, potential: " + series + "}");
        assertClose(model.q(0.99).get(FORCES), -(1 - Math.pow(0.99, 100)) / (1 - 0.99));
    }

    @Test
    void dragAndSmoothFrictionHaveDerivativesAtRestAndAtSpeed() {
        Numbers body = derive("""
                coordinates: {x: 0, y: 0}
                let: {speed: sqrt(der(x)^2 + der(y)^2)}
                equations:
                  mass: [[1, 0], [0, 1]]
                  forces: [-speed*der(x), -tanh(der(y)/0.001) - abs(der(y))*der(y)]
                """).set(Role.VELOCITY_CHANGE, 1, 1);
        assertClose(body.get(DYNAMICS_TANGENT), 0, 1000);
        assertClose(body.v(3, -4).get(DYNAMICS_TANGENT), 5 + 3 * (3.0 - 4) / 5, 8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(-x)",
                "cos(-x)",
                "tan(x)",
                "asin(x)",
                "acos(-x)",
                "atan(x)",
                "atan2(x, 2)",
                "atan2(-1, x)",
                "atan2(x, x)",
                "atan2(0, -x)",
                "sinh(x)",
                "cosh(x)",
                "tanh(x)",
                "exp(-x)",
                "log(x)",
                "sqrt(x)",
                "abs(-x)",
                "x^x",
                "2^x",
                "x^-3",
                "x^20",
                "x^-20",
                "x^1.5",
                "x^-0.5",
                "(-x)^3",
                "1/(-x)",
                "sqrt(x^2)",
                "exp(1)^x",
                "sin(x + pi)",
                "pi^2*x",
                "x/pi",
                "sin(x)/cos(x)",
                "x*sqrt(8)",
                "x*cos(pi/10)",
                "x*atan(1)",
                "x*abs(-pi)",
                "x*1e-30 + 1e30*(x - x)",
                "x*10^30/1e30"
            })
    void everyFunctionKeepsItsValueAndGetsItsDerivative(String text) {
        Numbers model = derive("""
                coordinates: {x: 0.6}
                equations: {mass: [[1]], forces: [0]}
                outputs: {value: "%s", rate: "der(%s)"}
                """.formatted(text, text)).q(0.6).v(1);
        DoubleUnaryOperator f = x -> Evaluator.evaluate(Parser.parse(text), name -> x);
        double[] y = model.get(OUTPUTS);
        double slope = (f.applyAsDouble(0.6 + 1e-6) - f.applyAsDouble(0.6 - 1e-6)) / 2e-6;
        assertThat(y[0]).isCloseTo(f.applyAsDouble(0.6), within(1e-14 * abs(y[0])));
        assertThat(y[1]).isCloseTo(slope, within(1e-8 * (abs(slope) + abs(y[0]))));
    }
}
