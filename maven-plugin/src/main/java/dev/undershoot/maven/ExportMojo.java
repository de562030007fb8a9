package dev.undershoot.maven;

import dev.undershoot.export.ExportOptions;
import dev.undershoot.export.ExportOptions.Target;
import dev.undershoot.modeling.source.InputException;
import java.io.File;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Writes controllers or models as C, as FMUs or for Python. It takes the scenarios and models under includes, or else
 * every scenario that has feedback with a period.
 */
@Mojo(name = "export", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ExportMojo extends ModelsMojo {
    /** The folder of the models and scenarios. */
    @Parameter(property = "undershoot.sourceDirectory", defaultValue = "${project.basedir}/src/main/models")
    private File sourceDirectory;

    /** The folder for the exported files. */
    @Parameter(property = "undershoot.exportDirectory", defaultValue = "${project.build.directory}/undershoot-export")
    private File exportDirectory;

    /** One of c, fmu and python. */
    @Parameter(property = "undershoot.to", defaultValue = "c")
    private String to;

    /** Names the files and starts the identifiers, if there is one source. The default follows its file's name. */
    @Parameter(property = "undershoot.name")
    private @Nullable String name;

    /** Whether to compute in single precision. A controller is refused if its scenario shows that this will not do. */
    @Parameter(property = "undershoot.singlePrecision", defaultValue = "false")
    private boolean singlePrecision;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        update(sourceDirectory, exportDirectory, new ExportedFiles(options(), !includes.isEmpty(), getLog()));
    }

    private ExportOptions options() throws MojoFailureException {
        Target target = choice(Target.class, to, "Cannot export to ");
        try {
            return new ExportOptions(target, Optional.ofNullable(name), singlePrecision);
        } catch (InputException e) {
            throw new MojoFailureException(e.getMessage());
        }
    }
}
