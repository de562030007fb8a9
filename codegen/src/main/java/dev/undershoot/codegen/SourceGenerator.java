package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.codegen.java.ClassWriter;
import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.Fingerprint;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.stream.Collectors;

/**
 * Turns a model into the source of a class that extends {@link Mechanism} and needs only the runtime. The same model
 * gives the same bytes on any machine. Immutable, and safe to share between threads.
 */
public final class SourceGenerator {
    private final String packageName;
    private final boolean frozen;

    private SourceGenerator(String packageName, boolean frozen) {
        this.packageName = packageName;
        this.frozen = frozen;
    }

    /**
     * Returns a generator for classes whose parameters can be changed at run time.
     *
     * @param packageName empty for the unnamed package
     * @throws InputException if that is no name of a Java package
     */
    public static SourceGenerator inPackage(String packageName) {
        if (!Identifiers.isPackageName(packageName)) {
            throw new InputException(
                    Position.NOWHERE,
                    "'" + packageName + "' cannot be the name of a Java package",
                    "Use words of ASCII letters, digits and _ with dots between them; none may be a Java keyword or"
                            + " start with a digit");
        }
        return new SourceGenerator(packageName, false);
    }

    /** Returns a generator that does, or does not, fold the parameters' values into the code as constants. */
    public SourceGenerator withFrozenParameters(boolean freeze) {
        return new SourceGenerator(packageName, freeze);
    }

    /** Returns a hash of the generator's own code and of its libraries' versions, for keys of caches. Does not load Symja. */
    public static String version() {
        return Version.HASH;
    }

    /**
     * Returns a hash of all that decides the source: the model, the options and the {@link #version}. Comments and
     * layout of the model's files do not count. Does not load Symja.
     */
    public String key(Model model) {
        String defaults = model.parameters().stream()
                .map(parameter -> Printer.print(parameter.value()))
                .collect(Collectors.joining("\n"));
        return Digest.of(
                version(), packageName, Boolean.toString(frozen), model.name(), Fingerprint.of(model), defaults);
    }

    /** Returns where a model's source belongs, below the root of a source tree. Does not load Symja. */
    public Path path(Model model) {
        return Path.of(className(model).replace('.', '/') + ".java");
    }

    /**
     * Reads a model file or a URDF file, derives its equations and writes its class.
     *
     * @throws InputException with the faults of the file
     */
    public GeneratedSource generate(Path file) {
        return generate(ModelReader.read(file));
    }

    /**
     * Derives a model's equations and writes its class.
     *
     * @throws InputException if the derivation finds a fault, such as a loop that cannot close
     */
    public GeneratedSource generate(Model model) {
        return generate(model, Derivation.of(model).equations());
    }

    /** Writes the class for a model whose equations have been derived already. */
    public GeneratedSource generate(Model model, Equations equations) {
        String text = ClassWriter.write(equations, Fingerprint.of(model), packageName, frozen, Kernels.UNROLLING_LIMIT);
        return new GeneratedSource(className(model), path(model), text, model.warnings());
    }

    String className(Model model) {
        return (packageName.isEmpty() ? "" : packageName + ".") + Identifiers.className(model.name());
    }

    /** Computed when first asked for. */
    private static final class Version {
        static final String HASH = Digest.of(
                CodeLocations.checksums(SourceGenerator.class, "dev.undershoot.codegen"),
                CodeLocations.checksums(Model.class, "dev.undershoot.modeling"),
                CodeLocations.checksums(Mechanism.class, "dev.undershoot.runtime"),
                CodeLocations.library("org.matheclipse.core.eval.EvalEngine"),
                CodeLocations.library("com.palantir.javapoet.JavaFile"),
                CodeLocations.library("org.objectweb.asm.ClassWriter"));
    }
}
