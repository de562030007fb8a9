package dev.undershoot.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What the two goals that write Java share. */
abstract class SourcesMojo extends ModelsMojo {
    /**
     * The package of the source folder; sub-folders lie below it. Without it, files at the top go to the package
     * {@code models}, and a sub-folder's path is its whole package.
     */
    @Parameter(property = "undershoot.packageName")
    private @Nullable String packageName;

    /** Whether the parameters become constants, so that the code is faster but they cannot be changed at run time. */
    @Parameter(property = "undershoot.freezeParameters", defaultValue = "false")
    private boolean freezeParameters;

    final void generate(File sources, File output, String classes) throws MojoExecutionException, MojoFailureException {
        for (Path removed : update(sources, output, new JavaSources(packageName, freezeParameters, getLog()))) {
            try {
                JavaSources.removeClasses(Path.of(classes), removed);
            } catch (IOException e) {
                throw new MojoExecutionException("Cannot remove the classes of " + removed + ": " + e, e);
            }
        }
    }
}
