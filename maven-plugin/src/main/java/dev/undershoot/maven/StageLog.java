package dev.undershoot.maven;

import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** Logs the stages of one piece of work, which show without debugging only once the build might seem stuck. */
final class StageLog implements Consumer<String> {
    /** Longer than Symja takes to start, so that a small model logs one line. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final Log log;
    private final long start = System.nanoTime();

    StageLog(Log log) {
        this.log = log;
    }

    static Derivation derive(Model model, Log log) {
        StageLog stages = new StageLog(log);
        return Derivation.of(model, stage -> stages.accept("Deriving " + stage + " of " + model.name()));
    }

    @Override
    public void accept(String stage) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
            log.info(stage);
        } else {
            log.debug(stage);
        }
    }
}
