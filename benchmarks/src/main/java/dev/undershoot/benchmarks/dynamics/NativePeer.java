package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A contestant in C or C++, built with {@code -O3 -march=native}. */
enum NativePeer {
    EXPORTED("our exported C", "gcc", "exported.c", "robot.c -lm", 1e-11),
    // MuJoCo diagonalises each inertia by an iteration that stops early.
    MUJOCO("MuJoCo", "gcc", "mujoco.c", "-lmujoco", 1e-5),
    KDL("KDL", "g++", "kdl.cpp", "-I/usr/include/eigen3 -DNDEBUG -lorocos-kdl", 1e-9),
    // Clang makes it about a quarter faster than gcc does.
    PINOCCHIO("Pinocchio", "clang++", "pinocchio.cpp", "-std=c++17 -DNDEBUG -DBOOST_MPL_LIMIT_LIST_SIZE=30", 1e-7);

    /** The time of one call, and the answers at all states. */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(double seconds, double[] answers) {
        Outcome quicker(Outcome other) {
            return seconds <= other.seconds ? this : other;
        }
    }

    final String label;
    final double tolerance;
    private final String compiler;
    private final String source;
    private final String flags;

    NativePeer(String label, String compiler, String source, String flags, double tolerance) {
        this.label = label;
        this.compiler = compiler;
        this.source = source;
        this.flags = flags;
        this.tolerance = tolerance;
    }

    boolean isOurGraph() {
        return this == EXPORTED;
    }

    /** Builds the program. Only our graph differs from robot to robot. */
    void build(Bench bench) throws IOException {
        Path program = bench.work(name());
        if (isOurGraph() || !Files.exists(program)) {
            List<Object> command = new ArrayList<>(List.of(compiler, "-O3", "-I.", "-o", program, bench.peer(source)));
            // Eigen's alignment must match that of the installed KDL, which does the work in any case.
            command.addAll(List.of((this == KDL ? flags : flags + " -march=native").split(" ")));
            if (this == PINOCCHIO) {
                Path headers = Path.of(System.getenv().getOrDefault("PINOCCHIO", "/usr"), "include");
                command.addAll(List.of("-I" + headers, "-I" + headers.resolve("eigen3")));
            }
            bench.run(command.toArray());
        }
    }

    Map<Task, Outcome> run(Bench bench, Path states, Path urdf, Path links) throws IOException {
        Map<Task, Outcome> outcomes = new EnumMap<>(Task.class);
        bench.run(bench.work(name()), states, bench.roundSeconds(), this == MUJOCO ? urdf : links)
                .lines()
                .forEach(line -> {
                    String[] words = line.split(" ", 2);
                    double[] numbers = Bench.numbers(words[1]);
                    outcomes.put(
                            Task.valueOf(words[0]),
                            new Outcome(numbers[0] * 1e-9, Arrays.copyOfRange(numbers, 1, numbers.length)));
                });
        return outcomes;
    }
}
