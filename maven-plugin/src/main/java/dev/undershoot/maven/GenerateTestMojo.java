package dev.undershoot.maven;

import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes a Java class for each model that only tests use, and adds them to the project's test sources. */
@Mojo(name = "generate-test", defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class GenerateTestMojo extends SourcesMojo {
    /** The folder of the tests' models. */
    @Parameter(defaultValue = "${project.basedir}/src/test/models")
    private File testSourceDirectory;

    /** The folder for the Java sources. */
    @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/undershoot")
    private File testOutputDirectory;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        project.addTestCompileSourceRoot(testOutputDirectory.getPath());
        generate(testSourceDirectory, testOutputDirectory, project.getBuild().getTestOutputDirectory());
    }
}
