package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.source.Limits;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends ModelFiles {
    @Test
    void theLongestChainIsReadAndOneMoreJointIsRefused() {
        assertThat(read(chain(Limits.COORDINATES)).coordinates()).hasSize(Limits.COORDINATES);
        assertThat(faults(chain(Limits.COORDINATES + 1)))
                .singleElement()
                .asString()
                .contains("the limit is 500");
    }

    @Test
    void thousandsOfParametersMayDependOnEachOther() {
        String parameters = lines(4000, i -> "p" + i + ": p" + (i + 1) + " + 1, ") + "p4000: 0, m: p0";

        assertThat(ParameterValues.of(read(PENDULUM.replace("m: 2", parameters))))
                .containsEntry("m", 4000.0);
    }

    @Test
    void aliasesCannotMultiplyWithoutBound() {
        String text = "a0: &a0 [1, 1]\n" + lines(80, i -> "a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i + 1, i));

        assertThat(faults(text)).singleElement().asString().contains("aliases expanded");
        assertThat(faults("a: &a [*a]").toString()).contains("no anchor 'a' is complete");
    }

    @Test
    void letsWithInputsCannotMultiplyWithoutBound() {
        String lets = "let:\n  a0: u\n" + lines(80, i -> "  a%d: a%d + a%2$d\n".formatted(i + 1, i));

        assertThat(faults(PENDULUM + lets).get(0)).contains("uses inputs or outputs and has over");
    }

    @Test
    void expressionsAreLimitedInSumSoThatDerivingThemEnds() {
        String third = "q" + "+q".repeat(Limits.MODEL_PARTS / 3);

        assertThat(faults(PENDULUM + "let:\n" + lines(2, i -> "  a" + i + ": " + third + "\n")))
                .isEmpty();
        assertThat(faults(PENDULUM + "let:\n" + lines(3, i -> "  a" + i + ": " + third + "\n")))
                .singleElement()
                .asString()
                .startsWith("15:7: here the expressions pass the limit");
    }

    @Test
    void deepOrLargeFilesAreRefused() {
        assertThat(faults("a: " + "[".repeat(5000))).singleElement().asString().contains("nested");
        assertThat(faults(PENDULUM + "#".repeat(Limits.YAML_SIZE)))
                .singleElement()
                .asString()
                .contains("2 MB");
        assertThat(faults(write("r.urdf", "<a>".repeat(5000))))
                .singleElement()
                .asString()
                .contains("nests");
    }

    @Test
    void theListOfFaultsEnds() {
        assertThat(faults(PENDULUM + lines(1000, i -> "k" + i + ": 1\n"))).hasSize(Limits.FAULTS + 1);
    }

    private static String chain(int joints) {
        return "gravity: [0, 0, 0]\nbodies:\n"
                + lines(
                        joints,
                        i -> "  b%d: {parent: %s, joint: {type: revolute, coordinate: q%1$d, axis: z}}\n"
                                .formatted(i, i == joints - 1 ? "world" : "b" + (i + 1)));
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
    }
}
