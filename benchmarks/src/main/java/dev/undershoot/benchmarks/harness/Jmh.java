package dev.undershoot.benchmarks.harness;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * What JMH measured for one call, in a JVM of its own. Like the native peers, it takes the best of many short rounds.
 *
 * @param bytes allocated on the heap
 */
public record Jmh(double seconds, double bytes) {
    private static final int ROUNDS = 25;

    /** Measures the one benchmark method of a class, after a warm-up of the given number of rounds. */
    public static Jmh measure(
            Bench bench, List<String> jvmOptions, Class<?> benchmark, int warmUpRounds, Map<String, Object> parameters)
            throws IOException {
        TimeValue round = TimeValue.milliseconds(Math.round(1000 * bench.roundSeconds()));
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(round.getTime() * warmUpRounds))
                .measurementIterations(ROUNDS)
                .measurementTime(round)
                .forks(1)
                .jvmArgs(Bench.jvmOptions(jvmOptions).toArray(String[]::new))
                .addProfiler(GCProfiler.class, "churn=false")
                .shouldFailOnError(true)
                .output(bench.work("jmh.txt").toString())
                .param("cache", bench.cache().toString());
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        try {
            RunResult result = new Runner(options.build()).runSingle();
            return new Jmh(
                    result.getPrimaryResult().getStatistics().getMin(),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getStatistics()
                            .getMin());
        } catch (RunnerException e) {
            throw new IOException("JMH failed; see " + bench.work("jmh.txt"), e);
        }
    }
}
