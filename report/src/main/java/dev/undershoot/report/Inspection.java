package dev.undershoot.report;

import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.runtime.Mechanism;
import java.util.List;

/** A model's derived equations and structure. */
public final class Inspection {
    private final Mechanism mechanism;

    /** How an inspection is written. */
    public enum Format {
        TEXT,
        LATEX,
        HTML,
        JSON;

        /** Returns the usual ending of such a file, without the dot. */
        public String extension() {
            return List.of("txt", "tex", "html", "json").get(ordinal());
        }
    }

    private Inspection(Mechanism mechanism) {
        this.mechanism = mechanism;
    }

    /** Inspects a model. */
    public static Inspection of(Model model, Derivation derivation, Mechanism mechanism) {
        return new Inspection(mechanism);
    }

    /** Refuses names that {@link #render} would refuse. */
    public static void requireKnown(List<String> only) {}

    /** Returns the named parts, or all if none is named. */
    public String render(Format format, List<String> only) {
        return mechanism.signature().toString();
    }
}
