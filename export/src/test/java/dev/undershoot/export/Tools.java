package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The programs that tests need besides Java. A test is skipped without its own, unless CI runs it. */
final class Tools {
    private static final List<String> WARNINGS =
            List.of("-Wall", "-Wextra", "-pedantic", "-Wshadow", "-Wconversion", "-Wdouble-promotion", "-Werror");
    private static final Map<List<String>, Boolean> FOUND = new ConcurrentHashMap<>();

    private Tools() {}

    static String require(String program) {
        demand(works(program, "--version"), program);
        return program;
    }

    /** Returns gcc, with every warning an error. It optimises little, to be quick. */
    static HostCompiler compiler() {
        return new HostCompiler(Stream.concat(Stream.of(require("gcc"), "-O1"), WARNINGS.stream())
                .toList());
    }

    /** Debian's own Python has its packages, even where another comes first on the path. */
    static String python() {
        Optional<String> found = Stream.of("python3", "/usr/bin/python3")
                .filter(python -> works(python, "-c", "import numpy, scipy"))
                .findFirst();
        demand(found.isPresent(), "Python with NumPy and SciPy");
        return found.orElseThrow();
    }

    /** Requires that clang as C, and both compilers as C++, find nothing to say. {@link #compiler} covers gcc as C. */
    static void assertNoWarning(Map<String, String> files) throws IOException {
        try (ScratchFolder folder = new ScratchFolder(files)) {
            for (String compiler : List.of("clang -std=c99", "clang++ -x c++ -std=c++11", "g++ -x c++ -std=c++20")) {
                List<String> command = new ArrayList<>(List.of(compiler.split(" ")));
                require(command.get(0));
                command.addAll(WARNINGS);
                command.add("-fsyntax-only");
                command.addAll(folder.sources());
                assertThat(folder.run(command)).isEmpty();
            }
        }
    }

    static String resource(String name) throws IOException {
        return Files.readString(Derived.OWN.resolve(name));
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void demand(boolean present, String what) {
        assertThat(present || !Boolean.getBoolean("undershoot.ci"))
                .as("CI has " + what)
                .isTrue();
        assumeTrue(present, "needs " + what);
    }

    private static boolean works(String... command) {
        return FOUND.computeIfAbsent(List.of(command), words -> {
            try (ScratchFolder folder = new ScratchFolder(Map.of())) {
                folder.run(words);
                return true;
            } catch (IOException absent) {
                return false;
            }
        });
    }
}
