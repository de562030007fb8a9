package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.model.ParameterValues;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people save them give the model of the clean file. */
class FileFormsTest extends ModelFiles {
    private static final String ACCENTED = PENDULUM.replace("arm", "bräs");

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void anyEncodingAndLineEnd(String charset, boolean mark) {
        String clean = Fingerprint.of(read(ACCENTED));
        for (String lineEnd : new String[] {"\r\n", "\r", "\r\r\n"}) {
            byte[] bytes =
                    ((mark ? "\uFEFF" : "") + ACCENTED.replace("\n", lineEnd)).getBytes(Charset.forName(charset));

            assertThat(Fingerprint.of(ModelReader.read(write("v.model.yaml", bytes))))
                    .isEqualTo(clean);
        }
    }

    @Test
    void aLegacyByteInACommentLeavesGreekNamesAlone() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("# 30°\n".getBytes(StandardCharsets.ISO_8859_1));
        bytes.writeBytes(PENDULUM.replace("m: 2", "m: μ, μ: 2").getBytes(StandardCharsets.UTF_8));

        assertThat(ParameterValues.of(ModelReader.read(write("v.model.yaml", bytes.toByteArray()))))
                .containsEntry("μ", 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.1       | "0.1"
            0.1       | ' .1 '
            0.1       | 1.0E-1
            0.1       | +1e-1
            0.1       | !!float 0.1
            0.1       | >\\n      0.1
            0.1       | [0.1, 0.1, 0.1,]
            -9.81     | −9.81
            -9.81     | –9.81
            mass: m   | mass:\u00A0m\u200B
            mass: m   | mass:\\tm\\t# kg 🙂
            `    com` | `\u00A0\u00A0\u00A0\u00A0com`
            revolute  | REVOLUTE
            axis: z   | axis: +Z
            axis: z   | axis: [0, 0, 1]
            parameters | ---\\nformat: "1"\\nloops:\\nforces: []\\nparameters
            """)
    void anySpelling(String clean, String typed) {
        assertThat(Fingerprint.of(read(PENDULUM.replace(clean, typed.translateEscapes()))))
                .isEqualTo(Fingerprint.of(read(PENDULUM)));
    }

    @Test
    void anchorsAndMergeKeys() {
        String merged = """
                gravity: &zero [0, 0, 0]
                bodies:
                  a: &link {mass: 1, com: *zero, joint: &hinge {type: revolute, coordinate: p, axis: z}}
                  b:
                    mass: 2
                    <<: [{inertia: 3}, {inertia: 4}, *link]
                    joint: {<<: *hinge, coordinate: q}
                """;
        String plain = """
                gravity: [0, 0, 0]
                bodies:
                  a: {mass: 1, joint: {type: revolute, coordinate: p, axis: z}}
                  b: {mass: 2, inertia: 3, joint: {type: revolute, coordinate: q, axis: z}}
                """;

        assertThat(Fingerprint.of(read(merged))).isEqualTo(Fingerprint.of(read(plain)));
    }

    @Test
    void anExtraKeyMayHoldAnchors() {
        String text = "templates:\n  rod: &rod {mass: m}\n" + PENDULUM.replace("mass: m", "<<: *rod");

        assertThat(Fingerprint.of(read(text))).isEqualTo(Fingerprint.of(read(PENDULUM)));
        assertThat(faults(PENDULUM + "loop: &a []")).singleElement().asString().contains("Did you mean 'loops'?");
    }

    @Test
    void aCopiedJointNeedsItsOwnCoordinate() {
        assertThat(faults(PENDULUM.replace("  arm:", "  arm: &a").replace("inputs", "  twin: *a\ninputs")))
                .singleElement()
                .asString()
                .contains("'q' names the coordinate of two joints");
    }

    @Test
    void aTurkishLocaleChangesNothing() {
        String text = PENDULUM.replace("revolute", "PRISMATIC");
        String expected = Fingerprint.of(read(text));
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Fingerprint.of(read(text))).isEqualTo(expected);
            assertThat(ModelReader.read(write("iiwa.model.yaml", text)).name()).isEqualTo("Iiwa");
        } finally {
            Locale.setDefault(usual);
        }
    }
}
