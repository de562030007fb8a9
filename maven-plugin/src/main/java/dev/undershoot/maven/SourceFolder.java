package dev.undershoot.maven;

import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.plexus.util.DirectoryScanner;

/**
 * The models, or the scenarios, of a source folder.
 *
 * @param files below the root, in the same order on every machine
 */
record SourceFolder(Path root, List<Path> files) {
    static final List<String> SCENARIOS = List.of("**/*.scenario.yaml", "**/*.scenario.yml");
    static final List<String> MODELS = List.of("**/*.model.yaml", "**/*.model.yml", "**/*.urdf", "**/*.URDF");

    /** Finds the files. A URDF file that one of them refers to is a part of that model, and not one of its own. */
    static SourceFolder scan(Path root, List<String> patterns, List<String> includes, List<String> excludes)
            throws IOException {
        if (!Files.isDirectory(root)) {
            return new SourceFolder(root, List.of());
        }
        List<Path> found = new ArrayList<>(matching(root, patterns, excludes));
        if (!includes.isEmpty()) {
            found.retainAll(matching(root, includes, List.of()));
        }
        Set<Path> parts = new HashSet<>();
        for (Path file : found) {
            for (Path part : Scenario.isScenario(root.resolve(file)) ? List.<Path>of() : partsOf(root.resolve(file))) {
                parts.add(part.toRealPath());
            }
        }
        List<Path> models = new ArrayList<>();
        for (Path file : found) {
            if (!parts.contains(root.resolve(file).toRealPath())) {
                models.add(file);
            }
        }
        return new SourceFolder(root, models);
    }

    private static List<Path> matching(Path root, List<String> includes, List<String> excludes) {
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(root.toFile());
        scanner.setIncludes(includes.toArray(String[]::new));
        scanner.setExcludes(excludes.toArray(String[]::new));
        scanner.addDefaultExcludes();
        scanner.scan();
        return Stream.of(scanner.getIncludedFiles()).sorted().map(Path::of).toList();
    }

    /** Returns the other files that a model or a scenario refers to. */
    static List<Path> partsOf(Path file) {
        return Scenario.filesOf(file).stream().skip(1).toList();
    }
}
