package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.model.Point;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelReaderTest extends ModelFiles {
    @Test
    void readsThePapersArm() {
        Model model = ModelReader.read(ROOT.resolve("samples/src/main/models/loop-arm.model.yaml"));

        assertThat(names(model.coordinates())).containsExactly("s1", "s2", "alpha", "beta", "gamma");
        assertThat(ParameterValues.of(model)).containsEntry("delta", 0.5).containsEntry("D", 0.25);
        assertThat(joints(model)).endsWith("REVOLUTE beta [0, 0, -1]", "REVOLUTE gamma [0, 0, -1]");
        assertThat(Printer.print(model.loops().get(0).to().offset().x())).isEqualTo("-L2/2");
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void dependentParametersFollowAnOverride() {
        Path file = write("m.model.yaml", PENDULUM.replace("m: 2,", "m: 4*l,"));

        assertThat(ParameterValues.of(ModelReader.read(file, Map.of("l", 3.0))))
                .containsExactly(entry("m", 12.0), entry("l", 3.0));
        assertThatThrownBy(() -> ModelReader.read(file, Map.of("l", -1.0)))
                .hasMessageContaining(":6:11: 'mass' is negative: -4");
        assertThatThrownBy(() -> ModelReader.read(file, Map.of("L", 1.0))).hasMessageContaining("Did you mean 'l'?");
    }

    @Test
    void parentsComeFirstButCoordinatesKeepTheFilesOrder() {
        Model model = read("""
                gravity: [0, 0, 0]
                bodies:
                  hand: {parent: arm, joint: {type: prismatic, coordinate: b, axis: x}}
                  arm: {joint: {type: revolute, coordinate: a, axis: z}}
                """);

        assertThat(bodies(model)).extracting(Body::name).containsExactly("arm", "hand");
        assertThat(names(model.coordinates())).containsExactly("b", "a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            universal, coordinates: [a, b]                  | Ra[1,0,0] Rb[0,1,0]
            spherical, coordinates: [a, b, c], axes: [z, x, y] | Ra[0,0,1] Rb[1,0,0] Rc[0,1,0]
            planar, coordinates: [a, b, c]                  | Pa[1,0,0] Pb[0,1,0] Rc[0,0,1]
            planar, coordinates: [a, b, c], axis: y         | Pa[0,0,1] Pb[1,0,0] Rc[0,1,0]
            planar, coordinates: [a, b, c], axis: [0, 1, 2] | Pa[5,0,0] Pb[0,10,-5] Rc[0,1,2]
            free, coordinates: [a, b, c, d, e, f]           | Pa[1,0,0] Pb[0,1,0] Pc[0,0,1] Rd[1,0,0] Re[0,1,0] Rf[0,0,1]
            """)
    void expandsCompoundJointsIntoMasslessChains(String joint, String expected) {
        Model model =
                read("gravity: [0, 0, 0]\nbodies:\n  top: {mass: 3, joint: {at: [1, 2, 3], type: " + joint + "}}");

        assertThat(joints(model).stream().map(text -> text.replaceAll("(?<=^.)[A-Z]+| ", "")))
                .containsExactly(expected.split(" "));
        var chain = bodies(model);
        assertThat(numbers(chain.get(0).joint().at())).containsExactly(1.0, 2.0, 3.0);
        assertThat(numbers(chain.get(1).joint().at())).containsOnly(0.0);
        assertThat(chain.get(1).parent()).isEqualTo(chain.get(0).name());
        assertThat(chain)
                .filteredOn(body -> !body.mass().equals(Expr.ZERO))
                .extracting(Body::name)
                .containsExactly("top");
    }

    @Test
    void everyBodyHasAnOriginAndACentreOfMass() {
        Model model = read(PENDULUM + "forces: [{type: spring, from: arm.com, to: world, stiffness: 1}]");

        Force.Spring spring = (Force.Spring) model.forces().get(0);
        assertThat(Printer.print(spring.from().offset().x())).isEqualTo("l");
        assertThat(model.points()).extracting(Point::name).containsExactly("tip", "com", "origin");
    }

    @Test
    void inputsReachForcesThroughLetsAndEquations() {
        Model model = read("""
                coordinates: [x, z]
                let: {push: gain*u, gain: 2*half, half: cos(x)}
                equations: {mass: [[1, 0], [0, 1]], forces: [-x, push - z]}
                inputs: {u: }
                parameters: {null: 1}
                """);

        assertThat(names(model.lets())).containsExactly("half", "gain");
        assertThat(((Formulation.Explicit) model.dynamics()).forces())
                .map(Printer::print)
                .containsExactly("-x", "0");
        Force.Generalized driven = (Force.Generalized) model.forces().get(0);
        assertThat(driven.coordinate() + ": " + Printer.print(driven.value())).isEqualTo("z: gain*u - z");
    }

    @Test
    void anOutputMayBeNamedAfterWhatItEquals() {
        Model model =
                read(PENDULUM.replace("{y: arm.tip.y}", "{q: q, h: h}\nlet: {h: sin(q)}\ntask_space: {h: h, r: 2*q}"));

        assertThat(names(model.outputs())).containsExactly("q", "h");
        assertThat(names(model.taskSpace())).containsExactly("h", "r");
    }

    @Test
    void awkwardNamesKeepTheirOwnValues() {
        Model model = read(PENDULUM.replace(
                "m: 2,", "Kp: 1, kp: 2, class: 3, null: 4, true: 5, no: 6, λ: 7, e\u0301: 8, m: null + true + é,"));

        assertThat(ParameterValues.of(model).values())
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 17.0, 0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "cart-pole.model.yaml,, CartPole",
        "2 link.v2.model.yml,, Model2LinkV2",
        "x.yaml, my_robot, my_robot",
        "x.yaml, class, Class",
        "x.yaml, a */ b, AB"
    })
    void theClassNameIsAlwaysValid(String file, String name, String expected) {
        Path path = write(file, PENDULUM + (name == null ? "" : "name: " + name));

        assertThat(ModelReader.read(path).name()).isEqualTo(expected);
    }

    @Test
    void theFingerprintIgnoresLayoutAndValuesButNotStructure() {
        String original = Fingerprint.of(read(PENDULUM));

        assertThat(Fingerprint.of(
                        read("# note\n" + PENDULUM.replace("m: 2", "m: 3").replace("0.1", "1e-1"))))
                .isEqualTo(original);
        assertThat(Fingerprint.of(read(PENDULUM.replace("axis: z", "axis: -z"))))
                .isNotEqualTo(original);
    }

    @Test
    void theSourcesAreKnownEvenIfTheModelHasFaults() {
        Path urdf = write("r.urdf", "not XML");
        Path model = write("m.model.yaml", "urdf: r.urdf");

        assertThat(ModelSources.of(model).files()).containsExactly(model, urdf);
        assertThat(ModelSources.of(urdf).files()).containsExactly(urdf);
    }
}
