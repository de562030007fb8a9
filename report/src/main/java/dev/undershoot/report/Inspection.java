package dev.undershoot.report;

import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.report.inspect.Findings;
import dev.undershoot.report.inspect.HtmlFormat;
import dev.undershoot.report.inspect.JsonFormat;
import dev.undershoot.report.inspect.LatexFormat;
import dev.undershoot.report.inspect.ScriptFormat;
import dev.undershoot.report.inspect.TextFormat;
import dev.undershoot.report.inspect.Topic;
import dev.undershoot.runtime.Mechanism;
import java.util.List;
import java.util.Set;

/** A model's derived equations, its structure and its zeros. One thread at a time may use an instance. */
public final class Inspection {
    private final Findings findings;

    /** How an inspection is written. */
    public enum Format {
        /** For a terminal. Its expressions are in the syntax of model files. */
        TEXT("txt"),
        /** A whole document. */
        LATEX("tex"),
        /** One page that opens offline. */
        HTML("html"),
        /** For a program. Its expressions are in the syntax of model files. */
        JSON("json"),
        /** The linearised model alone, as a script for NumPy. */
        PYTHON("py"),
        /** The linearised model alone, as a script for MATLAB or Octave. */
        MATLAB("m");

        private final String extension;

        Format(String extension) {
            this.extension = extension;
        }

        /** Returns the usual ending of such a file, without the dot. */
        public String extension() {
            return extension;
        }
    }

    private Inspection(Findings findings) {
        this.findings = findings;
    }

    /**
     * Inspects a model, given its derivation and the mechanism generated from that. A model without a relative degree or
     * an equilibrium is no error: the inspection says why it has none.
     */
    public static Inspection of(Model model, Derivation derivation, Mechanism mechanism) {
        return new Inspection(new Findings(model, derivation, mechanism));
    }

    /**
     * Checks the names of parts, which is worth doing before the slow derivation.
     *
     * @throws InputException if one is unknown
     */
    public static void requireKnown(List<String> only) {
        Topic.named(only);
    }

    /**
     * Returns the named parts, such as {@code M} and {@code zeros}, or all if none is named. A script always holds
     * the linearised model and nothing else.
     *
     * @throws InputException if a name is unknown, or a script is asked of a model that has no equilibrium
     */
    public String render(Format format, List<String> only) {
        Set<Topic> topics = Topic.named(only);
        return switch (format) {
            case TEXT -> TextFormat.write(findings, topics);
            case LATEX -> LatexFormat.write(findings, topics);
            case HTML -> HtmlFormat.write(findings, topics);
            case JSON -> JsonFormat.write(findings, topics);
            case PYTHON -> ScriptFormat.PYTHON.write(findings);
            case MATLAB -> ScriptFormat.MATLAB.write(findings);
        };
    }
}
