package dev.undershoot.runtime.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ControlLawTest {
    private static final Mechanism MODEL = new PoleOnCart();
    private static final Inverse MOVE = Designs.move(MODEL, 0, 0.3, 3);
    private static final ControlLaw ON_HARDWARE =
            Designs.design(Designs.lqrOnHardware(), MOVE, Designs.RIG).law();

    @TempDir
    Path folder;

    static Stream<ControlLaw> laws() {
        Funnel wide = Funnel.exponential(90, 50, 1, 30);
        Feedback funnels = new Feedback()
                .funnels(Funnel.of(Signal.of(t -> t.reciprocal().add(0.5)), 4), Funnel.exponential(9, 5, 1, 4), wide)
                .inputMix(Feedback.InputMix.DECOUPLING)
                .integralRate(0.5);
        return Stream.of(
                ON_HARDWARE,
                Designs.design(new Feedback().bandwidth(10).integral(false), MOVE)
                        .law(),
                Designs.design(funnels, MOVE).law(),
                Designs.design(
                                funnels.period(Designs.PERIOD)
                                        .estimatorBandwidth(50)
                                        .estimatorDoubt(10),
                                MOVE,
                                Designs.RIG)
                        .law());
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aLoadedLawGivesTheSameRunToTheBit(ControlLaw law) throws IOException {
        law.save(folder.resolve("a.law"));
        ControlLaw loaded = ControlLaw.load(folder.resolve("a.law"), new PoleOnCart());

        Run run = heavierRun(law);
        assertThat(run.message()).isEmpty();
        assertThat(Vectors.largest(run.trajectory().column("force_fb"))).isGreaterThan(0.01);
        assertThat(heavierRun(loaded).trajectory().column("force"))
                .isEqualTo(run.trajectory().column("force"));
        assertThat(loaded.text()).isEqualTo(law.text());
    }

    @Test
    void lineEndsAndAByteOrderMarkDoNotMatter() throws IOException {
        assertThat(load("\uFEFF" + ON_HARDWARE.text().replace("\n", "\r\n"), MODEL)
                        .text())
                .isEqualTo(ON_HARDWARE.text());
    }

    @Test
    void aDamagedFileIsRefusedWithItsCause() {
        String text = ON_HARDWARE.text();
        assertRefused(text.substring(0, text.length() / 2), MODEL, "cut short");
        assertRefused(text.replace("limits 20.0", "limits 80.0"), MODEL, "edited");
        assertRefused(text.replace("undershoot-law 1", "undershoot-law 2"), MODEL, "format 2. Use a later release");
        assertRefused("", MODEL, "a.law:1: cannot use this control law: it is a file of another kind");
    }

    @Test
    void aModelIsRecognisedByWhatItComputes() {
        String text = ON_HARDWARE.text();
        assertRefused(text, new SlidingMass(), "it was made for \"PoleOnCart\"");
        assertRefused(text, MODEL.with(Map.of("mp", 0.3)), "mp = 0.2, not 0.3");
        assertRefused(text, new TipOutput(), "their outputs differ");
    }

    /** The file was written when format 1 was made. Its gains are those of the closed form in LqrGainsTest. */
    @Test
    void aFileOfFormatOneOpens() throws IOException {
        ControlLaw law = ControlLaw.loadResource("/mass-format-1.law", new SlidingMass());
        double[] u = new double[1];
        law.controller().step(1, new double[] {1e-3, 0}, u);
        assertThat(u[0]).isCloseTo(-0.2, withinPercentage(1));
    }

    private static Run heavierRun(ControlLaw law) {
        return law.simulation().run(MODEL.with(Map.of("mc", 1.2)), law.startingState(), law.controller());
    }

    private static ControlLaw load(String text, Mechanism model) throws IOException {
        return ControlLaw.load("a.law", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), model);
    }

    private static void assertRefused(String text, Mechanism model, String cause) {
        assertThatThrownBy(() -> load(text, model))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(cause);
    }

    /** The same names and parameters, with the output at the pole's tip. */
    private static final class TipOutput extends PoleOnCart {
        @Override
        protected Mechanism create(double[] parameters) {
            return new TipOutput();
        }

        @Override
        public void outputs(double[] q, double[] v, double[] y) {
            y[0] = q[0] + 0.5 * Math.sin(q[1]);
        }
    }
}
