package dev.undershoot.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Designs and tries the controller of each scenario, and adds its stored law to the project's resources. */
@Mojo(name = "design", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class DesignMojo extends ModelsMojo {
    /** The folder of the scenarios. */
    @Parameter(property = "undershoot.sourceDirectory", defaultValue = "${project.basedir}/src/main/models")
    private File sourceDirectory;

    /** The folder for the laws. */
    @Parameter(defaultValue = "${project.build.directory}/generated-resources/undershoot")
    private File lawsDirectory;

    /** The package of the source folder, as for {@code generate}, so that a law lies beside its model's class. */
    @Parameter(property = "undershoot.packageName")
    private @Nullable String packageName;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        Resource laws = new Resource();
        laws.setDirectory(lawsDirectory.getPath());
        project.addResource(laws);
        for (Path removed : update(sourceDirectory, lawsDirectory, new StoredLaws(packageName, getLog()))) {
            // Maven copies resources, but never removes a copy.
            Path copy = Path.of(project.getBuild().getOutputDirectory()).resolve(removed);
            try {
                Files.deleteIfExists(copy);
            } catch (IOException e) {
                throw new MojoExecutionException("Cannot remove " + copy + ": " + e, e);
            }
        }
    }
}
