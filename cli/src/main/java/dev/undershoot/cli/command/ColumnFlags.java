package dev.undershoot.cli.command;

import dev.undershoot.cli.console.Console;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.scenario.LogFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flag of the commands that read logs. */
final class ColumnFlags {
    @Option(
            names = "--column",
            paramLabel = "NAME=TITLE",
            description = "Read one of the model's names, or t, from the column with this title. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    MotionLog read(Path file, Mechanism model, Console console) {
        console.status("Reading " + file.getFileName());
        LogFile read = LogFile.read(file, model, titles());
        console.warn(read.warnings());
        return read.log();
    }

    private Map<String, String> titles() {
        Map<String, String> titles = new LinkedHashMap<>();
        for (String assignment : assignments) {
            Position place = Position.of("--column " + assignment);
            String[] sides = assignment.split("=", 2);
            if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw new InputException(place, "expected a name and a title", "Write --column theta=encoder1");
            } else if (titles.put(sides[0].strip(), sides[1].strip()) != null) {
                throw new InputException(place, Wording.quote(sides[0].strip()) + " has two columns", "Keep one");
            }
        }
        return titles;
    }
}
