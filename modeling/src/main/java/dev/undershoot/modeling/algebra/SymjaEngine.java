package dev.undershoot.modeling.algebra;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.parser.client.ParserConfig;

/** Starts Symja, and lends it to one thread at a time, since its state is global. */
public final class SymjaEngine {
    private static final String LOGGER_FACTORY = "log4j2.loggerContextFactory";
    private static final String LOGGER_LEVEL = "org.apache.logging.log4j.simplelog.level";
    private static final String LOGGER_PROVIDERS = "/META-INF/services/org.apache.logging.log4j.spi.Provider";
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static boolean loaded;

    private SymjaEngine() {}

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

    public static IExpr evaluate(IExpr form) {
        return EvalEngine.get().evaluate(form);
    }

    private static void load() {
        if (loaded) {
            return;
        }
        silenceLogging();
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

    /**
     * Symja logs through Log4j, which complains on standard error where it has no provider. The properties that quiet it
     * would reach every other Log4j in the JVM, such as an application's under {@code mvn exec:java}, so they stand only
     * while ours starts.
     */
    private static void silenceLogging() {
        if (SymjaEngine.class.getResource(LOGGER_PROVIDERS) != null || System.getProperty(LOGGER_FACTORY) != null) {
            return;
        }
        System.setProperty(LOGGER_FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        boolean levelIsOurs = System.getProperties().putIfAbsent(LOGGER_LEVEL, "OFF") == null;
        try {
            // By reflection, since compiling against Log4j needs OSGi's annotations.
            Class.forName("org.apache.logging.log4j.LogManager")
                    .getMethod("getRootLogger")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Symja needs Log4j's API on the class path", e);
        } finally {
            System.clearProperty(LOGGER_FACTORY);
            if (levelIsOurs) {
                System.clearProperty(LOGGER_LEVEL);
            }
        }
    }
}
