package dev.undershoot.maven;

import dev.undershoot.modeling.source.Fault;
import java.io.File;
import java.nio.file.Path;
import org.apache.maven.plugin.logging.Log;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Shows warnings in the build's log, and warnings and errors as markers on their files in an IDE. */
record FaultDisplay(Log log, BuildContext ide) {
    /** Removes the markers of an earlier build. */
    void clear(Path file) {
        ide.removeMessages(file.toFile());
    }

    void warning(Fault fault) {
        log.warn(fault.toString());
        mark(fault, BuildContext.SEVERITY_WARNING);
    }

    /** The build's failure lists the errors, so they are not logged here. */
    void error(Fault fault) {
        mark(fault, BuildContext.SEVERITY_ERROR);
    }

    private void mark(Fault fault, int severity) {
        // Outside an IDE, a marker would only be logged a second time.
        if (ide.getClass() != DefaultBuildContext.class) {
            ide.addMessage(
                    new File(fault.position().file()).toPath().normalize().toFile(),
                    fault.position().line(),
                    fault.position().column(),
                    fault.cause() + (fault.remedy().isEmpty() ? "" : ". " + fault.remedy()),
                    severity,
                    null);
        }
    }
}
