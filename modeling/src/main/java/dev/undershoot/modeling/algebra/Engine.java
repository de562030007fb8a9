package dev.undershoot.modeling.algebra;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.parser.client.ParserConfig;

/** Starts Symja, and lends it to one thread at a time, since its state is global. */
public final class Engine {
    private static final String LOGGER_FACTORY = "log4j2.loggerContextFactory";
    private static final String LOGGER_PROVIDERS = "/META-INF/services/org.apache.logging.log4j.spi.Provider";
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static boolean loaded;

    private Engine() {}

    /** Runs work that uses an {@link Algebra}. */
    public static <T> T run(Supplier<T> work) {
        LOCK.lock();
        try {
            load();
            EvalEngine engine = new EvalEngine(false);
            engine.setQuietMode(true);
            EvalEngine.set(engine);
            return work.get();
        } finally {
            EvalEngine.remove();
            LOCK.unlock();
        }
    }

    static IExpr evaluate(IExpr form) {
        return EvalEngine.get().evaluate(form);
    }

    private static void load() {
        if (loaded) {
            return;
        }
        // Symja logs through Log4j, which complains on standard error unless it is told which logger to use.
        if (System.getProperty(LOGGER_FACTORY) == null && Engine.class.getResource(LOGGER_PROVIDERS) == null) {
            System.setProperty(LOGGER_FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
            System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
        }
        ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS = false;
        Config.JAS_NO_THREADS = true;
        try {
            F.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while loading Symja", e);
        }
        loaded = true;
    }
}
