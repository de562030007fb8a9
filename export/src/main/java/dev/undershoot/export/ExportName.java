package dev.undershoot.export;

import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** The name of an export's files, its Python package and the start of its C identifiers. */
final class ExportName {
    static final Set<String> PYTHON_KEYWORDS = Set.of(("False None True __debug__ and as assert async await break class"
                    + " continue def del elif else except finally for from global if import in is lambda nonlocal not"
                    + " or pass raise return try while with yield")
            .split(" "));

    /** Headers and modules that a file of this name would hide, and the names of devices on Windows. */
    private static final Set<String> TAKEN =
            Set.of(("alloca assert complex ctype endian errno features fenv float inttypes"
                            + " limits locale math signal stdarg stdbool stddef stdint stdio stdlib string strings time unistd"
                            + " abc ast code collections copy ctypes enum io json numbers numpy operator os pathlib platform"
                            + " queue random re scipy select shlex shutil site struct subprocess sys tempfile token types typing"
                            + " aux con nul prn")
                    .split(" "));

    private static final int LONGEST = 64;

    private ExportName() {}

    /** Refuses a name that the user chose, unless it will do. */
    static void check(String name) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_]*") || name.length() > LONGEST) {
            throw new InputException(
                    Position.NOWHERE,
                    Wording.quote(name) + " cannot name an export",
                    "Use up to " + LONGEST + " ASCII letters, digits and _, with a letter first");
        } else if (isTaken(name)) {
            throw new InputException(
                    Position.NOWHERE,
                    Wording.quote(name) + " cannot name an export, because C, Python or the system uses that name",
                    "Choose another, such as my_" + name);
        }
    }

    /** Returns loop_arm for loop-arm.scenario.yaml, and loop_arm_model for its model, so that both fit one folder. */
    static String after(Path file, boolean isModel) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.(model|scenario))?\\.\\w+$", "");
        String spelt = Identifiers.spell(stem).replaceAll("_+", "_").replaceAll("^_|_$", "");
        String name = spelt.matches("[A-Za-z].*") ? spelt : "x" + spelt;
        name = name.substring(0, Math.min(name.length(), LONGEST - "_model".length()));
        return isModel ? name + "_model" : isTaken(name) ? name + "_law" : name;
    }

    private static boolean isTaken(String name) {
        return PYTHON_KEYWORDS.contains(name) || TAKEN.contains(name.toLowerCase(Locale.ROOT));
    }
}
