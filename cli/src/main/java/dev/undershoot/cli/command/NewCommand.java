package dev.undershoot.cli.command;

import dev.undershoot.cli.files.WriteFaults;
import dev.undershoot.cli.project.ProjectRepository;
import dev.undershoot.cli.project.ProjectTemplate;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "new",
        description = {
            "Make a small Maven project that builds and runs.",
            "It has a model, a scenario, a Java program and its own copy of Undershoot's jars."
        },
        footer = "  undershoot new my-robot")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NewCommand implements Callable<Integer> {
    @ParentCommand
    private Undershoot parent;

    @Parameters(paramLabel = "NAME", description = "The project's folder, which must be new or empty.")
    private Path folder;

    @Override
    public Integer call() {
        String version = Undershoot.Version.number();
        try {
            requireEmpty();
            ProjectRepository repository = new ProjectRepository(version);
            ProjectTemplate.write(folder, artifactId(), version);
            repository.copyTo(folder);
        } catch (IOException e) {
            throw WriteFaults.cannotWrite(folder, e);
        }
        parent.console.print("Made " + folder + ". To build and run it:\n\n  cd " + quoted(folder.toString())
                + "\n  mvn -q compile exec:java\n\nThe mechanism is in " + ProjectTemplate.MODEL
                + ".\nIf your Maven settings mirror every repository, first run: cp -R .mvn/repository ~/.m2/\n");
        return ExitStatus.DONE;
    }

    private void requireEmpty() throws IOException {
        if (Files.exists(folder) && !isEmptyFolder()) {
            throw new InputException(
                    Position.of(folder.toString()), "this exists already", "Choose another name, or an empty folder");
        }
    }

    private boolean isEmptyFolder() throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.allMatch(entry -> entry.endsWith(".git"));
        }
    }

    private String artifactId() {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        String id = name.replaceAll("[^\\w.]+", "-").replaceAll("^[-.]+|[-.]+$", "");
        return id.isEmpty() ? "mechanism" : id;
    }

    private static String quoted(String path) {
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}
