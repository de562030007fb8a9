package dev.undershoot.runtime.mechanics;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.undershoot.runtime.fixtures.CartesianPendulum;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AssemblyTest {
    @Test
    void aGuessOfAnotherLengthIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Assembly(new CartesianPendulum()).assemble(State.atRest(1), Map.of(), Map.of()))
                .withMessageContaining("but q has 1");
    }
}
