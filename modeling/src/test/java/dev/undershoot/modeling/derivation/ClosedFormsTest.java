package dev.undershoot.modeling.derivation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.equations.ClosedForms;
import dev.undershoot.modeling.equations.ClosedForms.Part;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.expression.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest extends Derivations {
    private static final Map<Part, DerivedQuantity> SAME = Map.of(
            Part.MASS, DerivedQuantity.MASS,
            Part.FORCES, DerivedQuantity.FORCES,
            Part.CONSTRAINTS, DerivedQuantity.CONSTRAINTS,
            Part.CONSTRAINT_JACOBIAN, DerivedQuantity.CONSTRAINT_JACOBIAN,
            Part.VELOCITY_JACOBIAN, DerivedQuantity.VELOCITY_JACOBIAN,
            Part.INPUT_MATRIX, DerivedQuantity.INPUT_MATRIX,
            Part.OUTPUTS, DerivedQuantity.OUTPUTS,
            Part.INTERNAL_DYNAMICS, DerivedQuantity.INTERNAL_DYNAMICS);

    private static final Numbers ARM = new Numbers(sample("loop-arm", Map.of()));

    @Test
    void theLoopArmReadsNoLongerThanInThePaper() {
        ClosedForms forms = ARM.derivation.closedForms();
        Matrix mass = forms.parts().get(Part.MASS);
        Matrix forces = forms.parts().get(Part.FORCES);
        assertThat(Printer.print(mass.get(1, 4))).isEqualTo("-m3*X3*sin(beta + gamma)");
        assertNoLonger(mass.get(1, 3), "-X3*m3*sin(beta + gamma) - L2*m3*sin(beta)/2");
        assertNoLonger(mass.get(3, 3), "m3*L2^2/4 + m3*cos(gamma)*L2*X3 + m3*X3^2 + I2 + I3");
        assertNoLonger(mass.get(3, 4), "m3*X3^2 + L2*m3*cos(gamma)*X3/2 + I3");
        assertNoLonger(
                forces.get(1, 0),
                "m3*(2*X3*der(beta)^2*cos(beta + gamma) + 2*X3*der(gamma)^2*cos(beta + gamma)"
                        + " + L2*der(beta)^2*cos(beta) + 4*X3*der(beta)*der(gamma)*cos(beta + gamma))/2");
        assertNoLonger(forces.get(3, 0), "L2*X3*der(gamma)*m3*sin(gamma)*(2*der(beta) + der(gamma))/2");
        assertNoLonger(forces.get(4, 0), "-L2*X3*m3*sin(gamma)*der(beta)^2/2 - D*der(gamma) - c*gamma");
    }

    @Test
    void theLoopArmsInternalDynamicsNeedOnlyEtaAndTheOutputs() {
        ARM.q(0.1, 0.2, 0.6, 0.7, 0.3).v(1, -2, 3, 0.5, -1.5);
        double[] phi = ARM.get(DerivedQuantity.NORMAL_FORM);
        Map<String, Double> values = parameters(ARM);
        List<String> names = List.of("y1", "der(y1)", "y2", "der(y2)", "eta1", "eta2");
        names.forEach(name -> values.put(name, phi[4 + names.indexOf(name)]));
        assertClose(evaluate(ARM, Part.DECOUPLED_DYNAMICS, values), ARM.get(DerivedQuantity.INTERNAL_DYNAMICS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop-arm", "cart-pole", "mass-on-car", "wheeled-robot", "rolling-disc", "andrews"})
    void closedFormsGiveTheDerivedNumbers(String name) {
        Numbers model = name.equals("loop-arm") ? ARM : new Numbers(sample(name, Map.of()));
        Map<String, Double> values = randomState(model);
        model.derivation.closedForms().parts().keySet().stream()
                .filter(SAME::containsKey)
                .forEach(part -> assertClose(evaluate(model, part, values), model.get(SAME.get(part))));
    }

    @Test
    void driftAndSchurComplementGiveTheOutputsAcceleration() {
        Map<String, Double> values = randomState(ARM);
        double[] a = ARM.set(Role.INPUT, 3, -5).get(DerivedQuantity.FORWARD_DYNAMICS);
        double[] b = evaluate(ARM, Part.OUTPUT_DRIFT, values);
        double[] s = evaluate(ARM, Part.SCHUR_COMPLEMENT, values);
        assertClose(new double[] {b[0] + 3 * s[0] - 5 * s[1], b[1] + 3 * s[2] - 5 * s[3]}, a[1], a[3] + a[4] / 2);
    }

    @Test
    void theCartPolesGainIsOneFraction() {
        Numbers cartPole = new Numbers(sample("cart-pole", Map.of()));
        Map<String, Double> values = randomState(cartPole);
        double coupling = 0.08 * Math.cos(values.get("theta"));
        assertThat(cartPole.derivation.closedForms().terms()).isEmpty();
        assertClose(evaluate(cartPole, Part.HIGH_GAIN, values), 0.042 / (1.2 * 0.042 - coupling * coupling));
    }

    @Test
    void phi2GivesTheMomentaWhereInputsActOnEveryCoordinate() {
        Numbers aircraft = derive("""
                coordinates: {x: 0, z: 0, roll: 0}
                equations: {mass: [[2, 0, 0], [0, 2, 0], [0, 0, 3]], forces: [0, -20, 0]}
                inputs:
                  thrust: {x: -sin(roll), z: cos(roll)}
                  moment: {x: cos(roll)/10, z: sin(roll)/10, roll: 1}
                outputs: {x: x, z: z}
                """);
        Map<String, Double> values = randomState(aircraft);
        double roll = values.get("roll");
        double[] phi2 = evaluate(aircraft, Part.INTERNAL_MOMENTA, values);
        double[] v = aircraft.values(Role.VELOCITY);
        assertClose(phi2, 2 * Math.cos(roll), 2 * Math.sin(roll), -0.3);
        assertClose(
                new double[] {aircraft.get(DerivedQuantity.NORMAL_FORM)[5]},
                phi2[0] * v[0] + phi2[1] * v[1] + phi2[2] * v[2]);
    }

    @Test
    void factorsThatCancelAreLeftOut() {
        assertNoLonger(
                ARM.derivation.closedForms().parts().get(Part.HIGH_GAIN).get(0, 2),
                "2*L1^2*cos(alpha)*sin(alpha)/(4*I1 + m1*L1^2*sin(alpha)^2)");
    }

    @Test
    void aGainThatIsTheSameInEveryPoseIsAConstant() {
        Matrix gain = derive(SLEIGH).derivation.closedForms().parts().get(Part.SCHUR_COMPLEMENT);
        assertThat(Printer.print(gain.get(0, 0))).isEqualTo("25/7");
    }

    @Test
    void madeUpNamesAvoidTheUsers() {
        ClosedForms forms = derive("""
                parameters: {eta1: 1}
                coordinates: {x: 0}
                equations: {mass: [[eta1]], forces: [0]}
                inputs: {u: x}
                outputs: {y: der(x)}
                """).derivation.closedForms();
        assertThat(forms.internalNames()).containsExactly("eta_1");
    }

    private static void assertNoLonger(Expr derived, String printed) {
        assertThat(Trees.names(derived)).isEqualTo(Trees.names(Parser.parse(printed)));
        assertThat(Printer.print(derived).length()).isLessThanOrEqualTo(printed.length());
    }

    private static Map<String, Double> parameters(Numbers model) {
        Map<String, Double> values = new HashMap<>();
        List<String> names = model.equations.structure().parameters();
        names.forEach(name -> values.put(name, model.values(Role.PARAMETER)[names.indexOf(name)]));
        return values;
    }

    private static Map<String, Double> randomState(Numbers model) {
        Map<String, Double> values = parameters(model);
        List<String> names = model.equations.structure().coordinates();
        Random random = new Random(5);
        model.q(random.doubles(names.size()).toArray())
                .v(random.doubles(names.size()).toArray());
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), model.values(Role.COORDINATE)[i]);
            values.put("der(" + names.get(i) + ")", model.values(Role.VELOCITY)[i]);
        }
        return values;
    }

    /** A name without a value makes every result that uses it NaN. */
    private static double[] evaluate(Numbers model, Part part, Map<String, Double> values) {
        ClosedForms forms = model.derivation.closedForms();
        ToDoubleFunction<Expr> value = expr -> Evaluator.evaluate(expr, name -> values.getOrDefault(name, Double.NaN));
        forms.terms().forEach(term -> values.put(term.name(), value.applyAsDouble(term.value())));
        return forms.parts().get(part).entries().stream().mapToDouble(value).toArray();
    }
}
