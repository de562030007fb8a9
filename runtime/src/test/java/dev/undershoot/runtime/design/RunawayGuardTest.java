package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.law.DesignGoals;
import org.junit.jupiter.api.Test;

class RunawayGuardTest {
    private final DesignProblem problem =
            new DesignProblem(Designs.move(new SlidingMass(), 0, 1, 2), 0, new DesignGoals());

    @Test
    void itTakesBothALargeErrorAndALargeInputToEndARun() {
        assertThat(goesOn(100, 1)).isTrue();
        assertThat(goesOn(1, 1e6)).isTrue();
        assertThat(goesOn(100, 1e6)).isFalse();
    }

    private boolean goesOn(double position, double force) {
        return new RunawayGuard(problem, (t, q, v, u) -> {
                    u[0] = force;
                    return true;
                })
                .evaluate(0, new double[] {position}, new double[1], new double[1]);
    }
}
