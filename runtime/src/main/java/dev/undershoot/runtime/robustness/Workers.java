package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.design.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Threads that map a list and keep its order. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;

    Workers(int threads) {
        pool = Executors.newFixedThreadPool(threads);
    }

    static int requireThreads(int threads) {
        if (threads < 1 || threads > 4096) {
            throw new SetupException("threads", "Cannot use " + threads + " threads. Choose from 1 to 4096");
        }
        return threads;
    }

    <T, R> List<R> map(List<T> items, Function<T, R> work) {
        List<CompletableFuture<R>> results = new ArrayList<>();
        items.forEach(item -> results.add(CompletableFuture.supplyAsync(() -> work.apply(item), pool)));
        return results.stream().map(Futures::resultOf).toList();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
