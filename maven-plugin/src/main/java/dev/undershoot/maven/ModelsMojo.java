package dev.undershoot.maven;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What all goals share: they turn the models or scenarios of one folder into the files of another. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class ModelsMojo extends AbstractMojo {
    /** Patterns of the files to take, below the source folder. The default is every file of the goal's kind. */
    @Parameter
    List<String> includes = List.of();

    /** Patterns of the files to leave out. */
    @Parameter
    private List<String> excludes = List.of();

    /** Whether to do nothing. */
    @Parameter(property = "undershoot.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    private BuildContext ide;

    /** Returns the constant that a parameter names, in any letter case. The refusal ends in the parameter's value. */
    static <E extends Enum<E>> E choice(Class<E> type, String given, String refusal) throws MojoFailureException {
        List<String> known = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!known.contains(given.toLowerCase(Locale.ROOT))) {
            throw new MojoFailureException(refusal + Wording.quote(given) + ". " + Wording.suggest(given, known));
        }
        return Enum.valueOf(type, given.toUpperCase(Locale.ROOT));
    }

    /** Brings the output folder up to date, and returns the files that were removed from it. */
    final List<Path> update(File sources, File output, OutputKind kind)
            throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipping the " + kind.sources());
            return List.of();
        }
        String name = execution.getGoal() + "-" + execution.getExecutionId().replaceAll("[^\\w.-]", "_");
        Path stamps = Path.of(project.getBuild().getDirectory(), "maven-status", "undershoot", name + ".txt");
        try {
            SourceFolder models = SourceFolder.scan(sources.toPath(), kind.patterns(), includes, excludes);
            IncrementalBuild update = new IncrementalBuild(
                    kind, output.toPath(), OutputStamps.read(stamps), new FaultDisplay(getLog(), ide));
            try {
                return update.run(models);
            } finally {
                if (update.changedAnything()) {
                    ide.refresh(output);
                }
            }
        } catch (InputException e) {
            // Each fault starts a line, where editors look for file:line:column.
            throw new MojoFailureException("The " + kind.sources() + " have faults:\n" + e.getMessage());
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot update " + output + ": " + e, e);
        }
    }
}
