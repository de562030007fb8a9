package dev.undershoot.report.math;

import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The glyphs of one model's names. Names that would look alike, as {@code m1} and {@code m_1}, stay as written. */
public final class Notation {
    private final Map<String, String> owners = new HashMap<>();
    private final Set<String> verbatim = new HashSet<>();
    private final Map<String, Glyph> glyphs = new HashMap<>();

    public Notation(Model model) {
        for (List<Named> names : List.of(model.parameters(), model.coordinates(), model.outputs(), model.taskSpace())) {
            for (Named named : names) {
                claim(named.name());
            }
        }
        for (Input input : model.inputs()) {
            claim(input.name());
        }
    }

    /** Returns the glyph of a name, which need not be the model's. */
    public Glyph glyph(String name) {
        if (!glyphs.containsKey(name)) {
            claim(name);
        }
        Glyph glyph = glyphs.get(name);
        return glyph == null || verbatim.contains(name) ? new Glyph(name, "") : glyph;
    }

    private void claim(String name) {
        Glyph glyph = Glyph.of(name);
        glyphs.put(name, glyph);
        String owner = owners.putIfAbsent(glyph.base() + " " + glyph.subscript(), name);
        if (owner != null && !owner.equals(name)) {
            verbatim.add(owner);
            verbatim.add(name);
        }
    }
}
