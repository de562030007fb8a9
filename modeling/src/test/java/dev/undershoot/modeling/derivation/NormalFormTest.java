package dev.undershoot.modeling.derivation;

import static dev.undershoot.modeling.equations.DerivedQuantity.CONSTRAINT_JACOBIAN;
import static dev.undershoot.modeling.equations.DerivedQuantity.FORWARD_DYNAMICS;
import static dev.undershoot.modeling.equations.DerivedQuantity.INTERNAL_DYNAMICS;
import static dev.undershoot.modeling.equations.DerivedQuantity.NORMAL_FORM;
import static dev.undershoot.modeling.equations.DerivedQuantity.NORMAL_FORM_TANGENT;
import static dev.undershoot.modeling.equations.DerivedQuantity.TASK_DERIVATIVES;
import static dev.undershoot.modeling.equations.DerivedQuantity.TASK_JACOBIAN;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.algebra.SymjaEngine;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.normalform.RelativeDegrees;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NormalFormTest extends Derivations {
    private static final String MASSES = """
            parameters: {s: %s}
            coordinates: {a: 0, b: 0, c: 0, d: 0}
            lagrangian:
              kinetic: s*(der(a)^2 + der(b)^2 + der(c)^2 + der(d)^2)/2
              potential: s*(1000*(a - b)^2 + (b - c)^2 + (b - c)^4)
            """;

    private static final String TWO_LINKS = """
            gravity: [0, -9.81, 0]
            bodies:
              upper: {joint: {type: revolute, coordinate: a, axis: z}, mass: 1, com: [0.5, 0, 0], inertia: 0.1}
              lower: {parent: upper, joint: {type: revolute, coordinate: b, axis: z, at: [1, 0, 0]}, mass: 1, com: [0.5, 0, 0], inertia: 0.1, points: {tip: [1, 0, 0]}}
            """;

    /** A slider-crank whose crank is driven through a spring. */
    private static final String SPRUNG_LOOP = """
            coordinates: {motor: 1, crank: 1, slide: 2.4}
            lagrangian:
              kinetic: (der(motor)^2 + der(crank)^2 + der(slide)^2)/2
              potential: 20*(motor - crank)^2
            constraints: [(slide - cos(crank))^2 + sin(crank)^2 - 4]
            inputs: {u: motor}
            outputs: {y: slide}
            """;

    /** Its input and its rolling both act on several coordinates, so T₂ is not made of unit vectors. */
    private static final String BALANCER = """
            gravity: [0, 0, -9.81]
            bodies:
              axle: {joint: {type: planar, coordinates: [x, y, heading], at: [0, 0, 0.2]}, points: {ahead: [0.3, 0, 0]}}
              mast: {parent: axle, joint: {type: revolute, coordinate: pitch, axis: y}, mass: 9, com: [0, 0, 0.5], inertia: [1, 1.2, 0.4]}
              left: {parent: mast, joint: {type: revolute, coordinate: p, axis: y, at: [0, 0.3, 0]}, mass: 1, inertia: 0.02}
              right: {parent: mast, joint: {type: revolute, coordinate: q, axis: y, at: [0, -0.3, 0]}, mass: 1, inertia: 0.02}
            contacts:
              - {type: rolling, body: left, radius: 0.2, axis: y}
              - {type: rolling, body: right, radius: 0.2, axis: y}
            inputs: {uL: p, uR: q}
            outputs: {px: axle.ahead.x, py: axle.ahead.y}
            """;

    @ParameterizedTest
    @CsvSource({"0.785, 1, 2, s momentum(s)", "0, 1, 3, s", "0, 0, 4, ''"})
    void massOnCarHasThreeDegrees(double ramp, double damping, int degree, String internal) {
        Structure structure = Derivation.of(sample("mass-on-car", Map.of("ramp", ramp, "d", damping)))
                .equations()
                .structure();
        assertThat(structure.relativeDegree()).containsExactly(degree);
        assertThat(String.join(" ", structure.internalCoordinates())).isEqualTo(internal);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 50})
    void wheeledRobotKeepsItsHeadingWhateverItsSize(double ahead) {
        Structure structure = Derivation.of(sample("wheeled-robot", Map.of("a", ahead)))
                .equations()
                .structure();
        assertThat(structure.relativeDegree()).containsExactly(2, 2);
        assertThat(structure.internalCoordinates()).containsExactly("heading");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-9", "1", "1e9"})
    void degreesMayBeMixedAtAnyScale(String scale) {
        Structure structure =
                structure(MASSES.formatted(scale) + "inputs: {u: a, w: d}\noutputs: {far: c, speed: der(d)}");
        assertThat(structure.relativeDegree()).containsExactly(6, 1);
        assertThat(structure.internalCoordinates()).containsExactly("d");
    }

    @Test
    void aLoopDrivenThroughASpringHasDegreeFour() {
        assertThat(structure(SPRUNG_LOOP).relativeDegree()).containsExactly(4);
    }

    @Test
    void anArmThatStartsStretchedOutIsTrackable() {
        assertThat(structure(TWO_LINKS + "inputs: {u: a, w: b}\noutputs: {x: lower.tip.x, y: lower.tip.y}")
                        .relativeDegree())
                .containsExactly(2, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Math.PI / 2, 3, -2})
    void aSleighKeepsItsForwardMomentumAtEveryHeading(double heading) {
        Numbers sleigh = derive(SLEIGH).q(1, 2, heading).v(1.5 * cos(heading), 1.5 * sin(heading), 3);
        assertClose(sleigh.get(NORMAL_FORM), 0, 3, 1, 2, heading, 2 * 1.5);
        assertClose(sleigh.get(INTERNAL_DYNAMICS), 1.5 * cos(heading), 1.5 * sin(heading), 3, 2 * 0.3 * 3 * 3);
    }

    @Test
    void aSubmarineKeepsTwoSidewaysMomentaAfterAQuarterTurn() {
        Numbers boat = derive("""
                gravity: [0, 0, 0]
                bodies:
                  hull: {joint: {type: free, coordinates: [x, y, z, h, p, r], axes: [z, y, x]}, mass: 30, inertia: 2}
                forces: [{type: force, point: hull, value: [thrust, 0, 0], frame: body}]
                inputs: {thrust: , yaw: h, pitch: p, roll: r}
                outputs: {speed: cos(h)*der(x) + sin(h)*der(y), h: h, p: p, r: r}
                """)
                .q(0, 0, 0, Math.PI / 2, 0, 0)
                .v(1, 2, 3, 0.4, 0.5, 0.6)
                .set(Role.INPUT, 7, 8, 9, 10);
        assertClose(Arrays.copyOfRange(boat.get(NORMAL_FORM), 10, 12), -30 * 1, 30 * 3);
        assertClose(Arrays.copyOfRange(alongTheFlow(boat), 7, 12), boat.get(INTERNAL_DYNAMICS));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1.5, 100})
    void aCrankDescribesItsLinkageAndAPistonDoesNot(double radius) {
        assertThat(structure("parameters: {r: " + radius + "}\n" + """
                coordinates: {motor: 1.4, crank: 1.4, slide: 3*r}
                lagrangian:
                  kinetic: (der(motor)^2 + der(crank)^2 + der(slide/r)^2)/2
                  potential: 20*(motor - crank)^2
                constraints: [(slide - r*cos(crank))^2 + (r*sin(crank))^2 - (3*r)^2]
                inputs: {u: motor}
                outputs: {y: motor}
                """).internalCoordinates())
                .hasSize(2)
                .startsWith("crank");
    }

    @Test
    void aSearchThatRunsOutOfBudgetSaysHowFarItCame() {
        Model model = read(MASSES.formatted(1) + "inputs: {u: a}\noutputs: {y: c}");
        assertThat(SymjaEngine.run(() -> RelativeDegrees.of(new EquationsOfMotion(model), 0))
                        .obstacle())
                .matches("no input reaches the output 'y' within [2-5] derivatives, where the search stopped");
        assertThat(SymjaEngine.run(() -> RelativeDegrees.of(new EquationsOfMotion(model), 10_000))
                        .degrees())
                .containsExactly(6);
    }

    @Test
    void theUserMayChooseTheInternalCoordinates() {
        String arm = TWO_LINKS + "inputs: {u: a}\n";
        assertThat(structure(arm + "outputs: {y: a + b}").internalCoordinates()).containsExactly("b", "momentum(b)");
        assertThat(structure(arm + "outputs: {y: a + b}\ninternal_coordinates: [a]")
                        .internalCoordinates())
                .containsExactly("a", "momentum(b)");
        assertRefused(arm + "outputs: {y: a}\ninternal_coordinates: [a]", 7, "'a' cannot be an internal coordinate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                 | {}             | no inputs and no outputs
            {u: a}             | {}             | no outputs
            {u: a}             | {y: a, z: b}   | 1 input and 2 outputs
            {u: d}             | {y: c}         | no input reaches the output 'y'
            {u: a, w: {a: 2}}  | {y: a, z: b}   | the input 'w' does nothing
            {u: a, w: d}       | {y: a, z: b}   | 'y' (derivative 2), 'z' (derivative 4)
            """)
    void anObstacleIsNamedAndTheModelStillDerives(String inputs, String outputs, String obstacle) {
        Numbers model = derive(MASSES.formatted(1) + "inputs: " + inputs + "\noutputs: " + outputs);
        assertThat(model.equations.structure().trackingObstacle()).contains(obstacle);
        assertThat(model.equations.structure().relativeDegree()).isEmpty();
        assertThat(model.get(NORMAL_FORM)).isEmpty();
        assertClose(model.q(1, 0, 0, 0).get(FORWARD_DYNAMICS), -2000, 2000, 0, 0);
    }

    @Test
    void anOverheadCraneHasNoVectorRelativeDegree() {
        assertThat(structure("""
                coordinates: {s: 0, l: 2, phi: 0}
                let: {x: s + l*sin(phi), z: -l*cos(phi)}
                lagrangian:
                  kinetic: 10*der(s)^2/2 + der(l)^2/2 + 100*(der(x)^2 + der(z)^2)/2
                  potential: 981*z
                inputs: {trolley: s, winch: l}
                outputs: {load_x: x, load_z: z}
                """).trackingObstacle()).contains("'load_x'", "'load_z'", "singular");
    }

    @Test
    void internalDynamicsHoldUnderAnyInputWhereTheKernelIsNotTrivial() {
        Numbers robot = derive(BALANCER).q(1, 2, 2.5, 0.3, 0, 0);
        double speed = 0.2 * (0.7 + (3 + 1) / 2.0);
        robot.v(speed * cos(2.5), speed * sin(2.5), 0.2 * (1 - 3) / 0.6, 0.7, 3, 1)
                .set(Role.INPUT, 4, -7);
        int internal = robot.equations.structure().internalCoordinates().size();
        double[] rates = alongTheFlow(robot);
        assertThat(internal).isEqualTo(12 - 3 - 4);
        assertClose(Arrays.copyOf(robot.get(NORMAL_FORM), 3), 0, 0, 0);
        assertClose(Arrays.copyOfRange(rates, 12 - internal, 12), robot.get(INTERNAL_DYNAMICS));
    }

    @Test
    void eachOutputDerivativeIsTheRateOfTheOneBefore() {
        Numbers loop = derive(SPRUNG_LOOP).atOperatingPoint().set(Role.INPUT, 5);
        double[] g = loop.get(CONSTRAINT_JACOBIAN);
        double[] rates = alongTheFlow(loop.v(0.4, g[2], -g[1]));
        assertClose(Arrays.copyOfRange(rates, 2, 5), Arrays.copyOfRange(loop.get(NORMAL_FORM), 3, 6));
    }

    @Test
    void taskCoordinatesComeWithTheirDerivatives() {
        Numbers model = derive(
                        TWO_LINKS + "inputs: {u: a, w: b}\noutputs: {a: a, z: b}\ntask_space: {r: a*z, s: sin(a)}")
                .set(Role.OUTPUT, 1, 2, 3, 4, 5, 6);
        assertClose(model.get(TASK_JACOBIAN), 2, 1, cos(1), 0);
        assertClose(model.get(TASK_DERIVATIVES), 2, sin(1), 10, 3 * cos(1), 10 + 24 + 6, 5 * cos(1) - 9 * sin(1));
    }

    @Test
    void equationsDoNotDependOnWhatWasDerivedBefore() {
        Model model = read(BALANCER);
        Derivation first = Derivation.of(model);
        Derivation.of(sample("cart-pole", Map.of())).closedForms();
        assertThat(Derivation.of(model).equations()).isEqualTo(first.equations());
    }

    /** Returns the time derivative of (Φ, η̇) under the forward dynamics. */
    private static double[] alongTheFlow(Numbers model) {
        return model.set(Role.COORDINATE_CHANGE, model.values(Role.VELOCITY))
                .set(Role.VELOCITY_CHANGE, model.get(FORWARD_DYNAMICS))
                .get(NORMAL_FORM_TANGENT);
    }
}
