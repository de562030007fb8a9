package dev.undershoot.export;

import dev.undershoot.codegen.c.Precision;
import java.util.Optional;

/**
 * What to export a file as.
 *
 * @param name of the files and the identifiers; by default it follows the file's name
 * @param single whether to compute in single precision
 */
public record ExportOptions(Target target, Optional<String> name, boolean single) {
    /** What an export is for. */
    public enum Target {
        C,
        FMU,
        PYTHON
    }

    /** Refuses a name that C or Python cannot take. */
    public ExportOptions {
        name.ifPresent(ExportName::check);
    }

    Precision precision() {
        return single ? Precision.SINGLE : Precision.DOUBLE;
    }
}
