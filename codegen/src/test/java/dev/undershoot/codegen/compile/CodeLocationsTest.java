package dev.undershoot.codegen.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CodeLocationsTest {
    @Test
    void aLibraryIsKnownByItsVersion() {
        assertThat(CodeLocations.library("org.matheclipse.core.eval.EvalEngine"))
                .matches("matheclipse-core-[0-9.]+jar [0-9]+");
        assertThat(CodeLocations.library("com.palantir.javapoet.JavaFile")).matches("javapoet-[0-9.]+jar [0-9]+");
    }
}
