package dev.undershoot.runtime.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.mechanics.State;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class LocalModelTest {
    private static final double LENGTH = 0.5;
    private static final double GRAVITY = 9.81;
    private final Mechanism pendulum = new CartesianPendulum(2, LENGTH, GRAVITY);

    @Test
    void aConstrainedPendulumKeepsItsTwoStatesAndItsFrequency() {
        State hanging = State.atRest(0, -LENGTH);
        LocalModel local = LocalModel.at(pendulum, hanging, new double[1], TangentFrame.at(pendulum, hanging, 3));
        assertThat(local.frame().size()).isEqualTo(2);
        assertThat(local.a().determinant()).isCloseTo(GRAVITY / LENGTH, within(1e-5));
        assertThat(local.a().trace()).isCloseTo(0, within(1e-6));
    }

    /** Along the swing the transfer function is b / (s² + g / l), and s² is 4 i. */
    @Test
    void theResponseIsTheTransferFunction() {
        State hanging = State.atRest(0, -LENGTH);
        LocalModel local = LocalModel.at(pendulum, hanging, new double[1], TangentFrame.at(pendulum, hanging, 3));
        SimpleMatrix response = local.response(Math.sqrt(2), Math.sqrt(2));
        double push = local.c().mult(local.a()).mult(local.b()).get(0);
        double stiffness = GRAVITY / LENGTH;
        double share = push / (stiffness * stiffness + 16);

        assertThat(local.c().mult(response.rows(0, 2)).get(0)).isCloseTo(stiffness * share, within(1e-6));
        assertThat(local.c().mult(response.rows(2, 4)).get(0)).isCloseTo(-4 * share, within(1e-6));
    }

    /** Any fixed choice of independent coordinates turns singular twice in a turn. */
    @Test
    void theFrameComesThroughAWholeTurnAsItSetOut() {
        TangentFrame first = TangentFrame.at(pendulum, State.atRest(0, -LENGTH), 3);
        TangentFrame frame = first;
        for (int step = 1; step <= 50; step++) {
            double angle = 2 * Math.PI * step / 50;
            frame = frame.movedTo(pendulum, State.atRest(LENGTH * Math.sin(angle), -LENGTH * Math.cos(angle)));
            assertThat(frame.coordinates().mult(frame.basis()).isIdentical(SimpleMatrix.identity(2), 1e-12))
                    .isTrue();
            assertThat(frame.basis().get(0, 0) * Math.sin(angle))
                    .isCloseTo(frame.basis().get(1, 0) * Math.cos(angle), within(1e-7));
        }
        assertThat(Matrices.flat(frame.basis())).containsExactly(Matrices.flat(first.basis()), within(1e-7));
    }
}
