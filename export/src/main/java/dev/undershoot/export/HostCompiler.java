package dev.undershoot.export;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A C compiler that takes gcc's flags and builds for this computer.
 *
 * @param command the program and its first arguments
 */
record HostCompiler(List<String> command) {
    static final String REMEDY = "Install gcc or clang, or name one in CC";

    /** Fused multiplications would round otherwise than Java, and otherwise from one processor to the next. */
    private static final List<String> FLAGS = List.of("-std=c99", "-ffp-contract=off");

    /** Tries CC, cc, gcc and clang. One counts only if its programs run here, since CC often names a cross compiler. */
    static Optional<HostCompiler> find() {
        return Stream.of(System.getenv().getOrDefault("CC", ""), "cc", "gcc", "clang")
                .filter(command -> !command.isBlank())
                .map(command -> new HostCompiler(List.of(command.strip().split("\\s+")), "-O2"))
                .filter(HostCompiler::works)
                .findFirst();
    }

    private HostCompiler(List<String> words, String optimisation) {
        this(Stream.of(words.subList(0, 1), List.of(optimisation), words.subList(1, words.size()))
                .flatMap(List::stream)
                .toList());
    }

    /** Returns this computer's folder of binaries in an FMU, such as linux64. */
    static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return (system.startsWith("windows") ? "win" : system.startsWith("mac") ? "darwin" : "linux")
                + (System.getProperty("os.arch").contains("64") ? "64" : "32");
    }

    static String libraryExtension() {
        return platform().startsWith("win") ? ".dll" : platform().startsWith("darwin") ? ".dylib" : ".so";
    }

    /** Builds a shared library from the texts of some files, by their names. */
    byte[] library(Map<String, String> files) {
        try (ScratchFolder folder = new ScratchFolder(files)) {
            // Without this flag, a DLL holds the time at which it was linked.
            String linking = platform().startsWith("win") ? "-Wl,--no-insert-timestamp" : "-fPIC";
            return Files.readAllBytes(build(folder, "library" + libraryExtension(), "-shared", linking));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Builds a program from the C files of a folder. */
    Path program(ScratchFolder folder) throws IOException {
        return build(folder, "program.exe");
    }

    InputException failed(IOException failure) {
        return new InputException(
                Position.NOWHERE,
                "Cannot build with " + command.get(0) + ": " + failure.getMessage(),
                "Check the room in " + System.getProperty("java.io.tmpdir") + ", or name another compiler in CC");
    }

    private Path build(ScratchFolder folder, String output, String... flags) throws IOException {
        List<String> words = new ArrayList<>(command);
        words.addAll(FLAGS);
        words.addAll(List.of(flags));
        words.addAll(List.of("-o", output));
        words.addAll(folder.sources());
        words.add("-lm");
        folder.run(words);
        return folder.path().resolve(output);
    }

    private boolean works() {
        try (ScratchFolder folder =
                new ScratchFolder(Map.of("probe.c", "#include <math.h>\nint main(void) { return 0; }\n"))) {
            folder.run(List.of(program(folder).toString()));
            return true;
        } catch (IOException unusable) {
            return false;
        }
    }
}
