package dev.undershoot.export;

import dev.undershoot.modeling.source.Digest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model or a controller as C, on which every target is built.
 *
 * @param kind {@code model} or {@code controller}, as the templates are named
 * @param values what the templates are filled with
 * @param variables what an FMU shows of it
 */
record CSource(String name, String kind, Map<String, Object> values, List<FmuVariable> variables) {
    /** Adds the fingerprint, which is a hash of the code without it. */
    static CSource of(String name, String kind, Map<String, Object> values, List<FmuVariable> variables) {
        CSource blank = new CSource(name, kind, values, variables).with(Map.of("fingerprint", ""));
        return blank.with(
                Map.of("fingerprint", Digest.of(blank.header(), blank.code()).substring(0, 8)));
    }

    CSource with(Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(values);
        all.putAll(more);
        return new CSource(name, kind, all, variables);
    }

    String fill(String template) {
        return Templates.fill(template, values);
    }

    String header() {
        return fill("c/" + kind + ".h");
    }

    String code() {
        return fill("c/" + kind + ".c");
    }

    /** Returns the header and the code, by their file names. */
    Map<String, String> files() {
        return Map.of(name + ".h", header(), name + ".c", code());
    }
}
