package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.CacheFolder;
import dev.undershoot.codegen.compile.ClassCache;
import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.compile.SourceCompiler;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Loads model files into a running program. The first time it derives and compiles, which takes seconds and needs a
 * JDK. After that the class comes from a cache, and neither Symja nor the compiler is loaded. A cache that cannot be
 * written costs time and nothing else. Threads may share a loader, and processes a cache.
 */
public final class ModelLoader {
    /** No other class is in this package, so a model's name hides none. */
    private static final SourceGenerator GENERATOR = SourceGenerator.inPackage("dev.undershoot.loaded");

    private final ClassCache cache;

    private ModelLoader(Path cacheFolder) {
        cache = new ClassCache(cacheFolder);
    }

    /** Returns a loader whose cache is in {@code UNDERSHOOT_CACHE}, or else in the user's cache folder. */
    public static ModelLoader withUserCache() {
        return withCache(
                CacheFolder.of(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home")));
    }

    /** Returns a loader whose cache is in the given folder, which need not exist yet. */
    public static ModelLoader withCache(Path folder) {
        return new ModelLoader(folder);
    }

    /**
     * Loads a model file or a URDF file.
     *
     * @throws InputException with the faults of the file, or if it must be compiled and this Java is not a JDK
     */
    public LoadedModel load(Path file) {
        return load(file, Map.of());
    }

    /**
     * Loads a file with some parameters changed before anything is derived, so that the relative degree and the
     * redundant constraints are decided at the new values. {@link Mechanism#with} is far quicker, but keeps those.
     *
     * @throws InputException with the faults of the file, or if it must be compiled and this Java is not a JDK
     */
    public LoadedModel load(Path file, Map<String, Double> overrides) {
        Model model = ModelReader.read(file, overrides);
        return new LoadedModel(load(model, () -> Derivation.of(model).equations()), model);
    }

    /**
     * Loads a model that has been read already.
     *
     * @param equations gives the model's equations; it is asked only if the cache does not have the class
     * @throws InputException if the class must be compiled and this Java is not a JDK
     */
    public Mechanism load(Model model, Supplier<Equations> equations) {
        // Bytecode is for the Java that compiled it.
        String key = Digest.of(GENERATOR.key(model), System.getProperty("java.class.version"));
        return cache.read(key).orElseGet(() -> compile(model, equations, key)).instantiate();
    }

    private ClassFiles compile(Model model, Supplier<Equations> equations, String key) {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new InputException(
                    Position.NOWHERE,
                    "A JDK is needed to compile a model, and the Java in " + System.getProperty("java.home")
                            + " has no compiler",
                    "Run with a JDK 17 or newer (set JAVA_HOME), or generate the class with the Maven plugin");
        }
        SourceCompiler.warmUp();
        ClassFiles classes = GENERATOR.compile(model, equations.get());
        cache.write(key, classes);
        return classes;
    }
}
