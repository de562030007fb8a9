package dev.undershoot.maven;

import dev.undershoot.report.Inspection.Format;
import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes a page of equations for each model. */
@Mojo(name = "inspect", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class InspectMojo extends ModelsMojo {
    /** The folder of the models. */
    @Parameter(property = "undershoot.sourceDirectory", defaultValue = "${project.basedir}/src/main/models")
    private File sourceDirectory;

    /** The folder for the pages. */
    @Parameter(defaultValue = "${project.build.directory}/undershoot")
    private File pagesDirectory;

    /** One of html, text, latex, json, python and matlab. */
    @Parameter(property = "undershoot.format", defaultValue = "html")
    private String format;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        update(
                sourceDirectory,
                pagesDirectory,
                new EquationPages(choice(Format.class, format, "There is no format "), getLog()));
    }
}
