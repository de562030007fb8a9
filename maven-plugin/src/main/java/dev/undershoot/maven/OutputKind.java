package dev.undershoot.maven;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.scenario.Scenario;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a goal makes from each of its source files. */
interface OutputKind {
    /**
     * A file that would be written.
     *
     * @param path below the output folder
     * @param key changes whenever the content may change
     * @param content does the long work, and so is asked only if the key has changed
     */
    record Output(Path path, String key, Supplier<byte[]> content) {
        static Output ofText(Path path, String key, Supplier<String> text) {
            return new Output(path, key, () -> text.get().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** What a source file gives: any number of files, and what is doubtful in it. */
    record Plan(List<Output> outputs, List<Fault> warnings) {}

    /** Returns a scenario's warnings, and where its table was not taken literally. */
    static List<Fault> doubtsAbout(Scenario scenario) {
        return Stream.concat(scenario.warnings().stream(), scenario.notices().stream())
                .toList();
    }

    /** Returns the patterns of the source files. */
    default List<String> patterns() {
        return SourceFolder.MODELS;
    }

    /** Returns what the source files are, for the log. */
    default String sources() {
        return patterns().equals(SourceFolder.SCENARIOS) ? "scenarios" : "models";
    }

    /**
     * Reads a source file and plans its outputs, without loading Symja.
     *
     * @param file the source's path below its folder
     */
    Plan plan(Path file, Path source);
}
