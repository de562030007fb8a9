package dev.undershoot.modeling.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SymjaEngineTest {
    @Test
    void loadingSymjaLeavesTheLoggingOfTheRestOfTheJvmAlone() {
        SymjaEngine.run(() -> true);
        assertThat(System.getProperties().stringPropertyNames()).noneMatch(name -> name.contains("log4j"));
    }
}
