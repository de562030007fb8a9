package dev.undershoot.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
    private final Json json = new Json()
            .put("name", "a\"b")
            .put("zeros", List.of(new double[] {-1, 0}, new double[] {2.5, Double.NaN}))
            .put("M", new double[][] {{1, 0}, {0, 1e-7}})
            .put("G", new double[0][])
            .put("trials", List.of(new Json().put("ok", true).put("at", null)));

    @Test
    void fieldsAndMatrixRowsGetLinesOfTheirOwn() {
        assertThat(json.text()).isEqualTo("""
                {
                  "name": "a\\"b",
                  "zeros": [[-1, 0], [2.5, null]],
                  "M": [
                    [1, 0],
                    [0, 1e-7]
                  ],
                  "G": [],
                  "trials": [
                    {
                      "ok": true,
                      "at": null
                    }
                  ]
                }""");
    }

    @Test
    void oneLineHoldsTheSame() {
        assertThat(json.line()).doesNotContain("\n").isEqualToIgnoringWhitespace(json.text());
    }

    @Test
    void aValueWithoutAFormIsNeverWrittenAsItsName() {
        assertThatThrownBy(() -> new Json().put("x", Optional.empty()).text()).hasMessageContaining("Optional");
    }
}
