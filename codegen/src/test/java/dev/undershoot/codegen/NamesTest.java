package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.runtime.Mechanism;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    private static final List<String> AWKWARD = List.of(
            "α",
            "alpha",
            "Kp",
            "kp",
            "KP",
            "class",
            "class_",
            "_",
            "null",
            "yield",
            "hashCode",
            "toString",
            "getClass",
            "with",
            "withKp",
            "values",
            "value",
            "DEFAULT",
            "k",
            "w",
            "q",
            "t0",
            "sqrt",
            "sinCos",
            "terms",
            "resolve",
            "Math",
            "String",
            "m₃",
            "m3",
            "länge",
            "lange",
            "質量",
            "𝜔",
            "i",
            "I",
            "1st",
            "arm/joint-1",
            "arm_joint_1",
            "*/ class X {} /*",
            "\\u002a\\u002f",
            "\\u",
            "\"); //",
            "a\nb\r",
            "$L$T$>",
            "{@link X}",
            "<b>&",
            "\\");

    private static HandmadeEquations model(String name, List<String> names) {
        return new HandmadeEquations(name, names, names)
                .set(DerivedQuantity.PARAMETERS, texts(names.size(), "%d"))
                .set(DerivedQuantity.OUTPUTS, texts(names.size(), "p%d + sqrt(q0) + sin(q0)"));
    }

    private static String[] texts(int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.format(Locale.ROOT, format, i))
                .toArray(String[]::new);
    }

    @Test
    void everyNameKeepsItsTextAndItsOwnValue() {
        HandmadeEquations model = model("Awkward", AWKWARD);
        assertThat(model.source(false)).matches("[\\n -~]*");
        Mechanism mechanism = model.compile(false).instantiate();
        assertThat(mechanism.signature().parameters()).isEqualTo(AWKWARD);
        assertThat(mechanism.signature().coordinates()).isEqualTo(AWKWARD);
        for (int changed = 0; changed < AWKWARD.size(); changed++) {
            double[] expected =
                    IntStream.range(0, AWKWARD.size()).asDoubleStream().toArray();
            expected[changed] = -1;
            double[] y = new double[AWKWARD.size()];
            mechanism.with(Map.of(AWKWARD.get(changed), -1.0)).outputs(new double[1], new double[1], y);
            assertThat(y).containsExactly(expected);
        }
    }

    @Test
    void plainNamesKeepTheirIdentifiersAndOthersGiveWay() throws ReflectiveOperationException {
        Mechanism mechanism = model("Awkward", AWKWARD).compile(false).instantiate();
        Class<?> type = mechanism.getClass();
        Object defaults = type.getMethod("parameters").invoke(mechanism);
        Map<String, List<String>> members = Map.of(
                "alpha", List.of("alpha", "withAlpha", "Q_ALPHA"),
                "α", List.of("alpha_", "withAlpha_", "Q_ALPHA_"),
                "Kp", List.of("Kp", "withKp", "Q_Kp"),
                "kp", List.of("kp", "with_kp", "Q_kp"),
                "class", List.of("class_2", "withClass", "Q_CLASS"),
                "m₃", List.of("m3_", "withM3_", "Q_M3_"));
        for (Map.Entry<String, List<String>> entry : members.entrySet()) {
            List<String> names = entry.getValue();
            int index = AWKWARD.indexOf(entry.getKey());
            Object changed =
                    defaults.getClass().getMethod(names.get(1), double.class).invoke(defaults, -1.0);
            assertThat(defaults.getClass().getMethod(names.get(0)).invoke(defaults))
                    .isEqualTo((double) index);
            assertThat(defaults.getClass().getMethod(names.get(0)).invoke(changed))
                    .isEqualTo(-1.0);
            assertThat(type.getField(names.get(2)).get(null)).isEqualTo(index);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Parameters",
                "Math",
                "String",
                "Override",
                "Mechanism",
                "Signature",
                "List",
                "Outputs",
                "ParameterSet",
                "record",
                "int",
                "java",
                "k",
                "w",
                "parameters",
                "SIGNATURE",
                "Ärm */ \\u"
            })
    void aModelMayHaveAnyName(String name) {
        Mechanism mechanism = model(name, AWKWARD).compile(false).instantiate();
        assertThat(mechanism.copy().signature().name()).isEqualTo(name);
    }

    @Test
    void theDefaultLocaleChangesNoByte() {
        String expected = model("Awkward", AWKWARD).source(false);
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(model("Awkward", AWKWARD).source(false)).isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }
}
