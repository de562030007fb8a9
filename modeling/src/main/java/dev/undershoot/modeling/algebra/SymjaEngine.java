package dev.undershoot.modeling.algebra;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.message.MessageFactory;
import org.apache.logging.log4j.simple.SimpleLogger;
import org.apache.logging.log4j.simple.SimpleLoggerContext;
import org.apache.logging.log4j.simple.SimpleLoggerContextFactory;
import org.apache.logging.log4j.spi.ExtendedLogger;
import org.apache.logging.log4j.spi.LoggerContext;
import org.apache.logging.log4j.status.StatusLogger;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.parser.client.ParserConfig;

/** Starts Symja, and lends it to one thread at a time, since its state is global. */
public final class SymjaEngine {
    private static final String LOGGER_FACTORY = "log4j2.loggerContextFactory";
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
     * Symja logs through Log4j, which complains on standard error where it has no provider. System properties would
     * reach every other Log4j in the JVM, such as an application's under {@code mvn exec:java}, so this sets only ours.
     */
    private static void silenceLogging() {
        if (SymjaEngine.class.getResource(LOGGER_PROVIDERS) == null && System.getProperty(LOGGER_FACTORY) == null) {
            StatusLogger status = StatusLogger.getLogger();
            Level usual = status.getLevel();
            status.setLevel(Level.OFF);
            try {
                LogManager.setFactory(new QuietSymja());
            } finally {
                status.setLevel(usual);
            }
        }
    }

    /** Log4j's own fallback, with Symja's loggers switched off. */
    private static final class QuietSymja extends SimpleLoggerContextFactory {
        private final LoggerContext context = new SimpleLoggerContext() {
            @Override
            public ExtendedLogger getLogger(String name, MessageFactory messages) {
                ExtendedLogger logger = super.getLogger(name, messages);
                if (logger instanceof SimpleLogger simple
                        && (name.startsWith("org.matheclipse") || name.startsWith("edu.jas"))) {
                    simple.setLevel(Level.OFF);
                }
                return logger;
            }
        };

        @Override
        public LoggerContext getContext(String caller, ClassLoader loader, Object external, boolean current) {
            return context;
        }
    }
}
