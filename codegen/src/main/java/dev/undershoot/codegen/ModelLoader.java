package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.CacheFolder;
import dev.undershoot.codegen.compile.ClassAssembler;
import dev.undershoot.codegen.compile.ClassCache;
import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.Fingerprint;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Loads model files into a running program. The first time it derives the equations, which takes seconds. After that
 * the class comes from a cache, and needs no Symja. A cache that cannot be written costs time and nothing else.
 * Threads may share a loader, and processes a cache.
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
     * @throws InputException with the faults of the file
     */
    public LoadedModel load(Path file) {
        return load(file, Map.of());
    }

    /**
     * Loads a file with some parameters changed before anything is derived, so that the relative degree and the
     * redundant constraints are decided at the new values. {@link Mechanism#with} is far quicker, but keeps those.
     *
     * @throws InputException with the faults of the file
     */
    public LoadedModel load(Path file, Map<String, Double> overrides) {
        if (cache.wasLastUsedBefore(file)) {
            // The file is new or edited, so Symja may as well start while it is read.
            Derivation.warmUp();
        }
        Model model = ModelReader.read(file, overrides);
        return new LoadedModel(load(model, () -> Derivation.of(model).equations()), model);
    }

    /**
     * Loads a model that has been read already.
     *
     * @param equations gives the model's equations; it is asked only if the cache does not have the class
     */
    public Mechanism load(Model model, Supplier<Equations> equations) {
        String key = GENERATOR.key(model);
        return cache.read(key)
                .orElseGet(() -> assemble(model, equations.get(), key))
                .instantiate();
    }

    private ClassFiles assemble(Model model, Equations equations, String key) {
        ClassFiles classes = ClassAssembler.assemble(GENERATOR.className(model), equations, Fingerprint.of(model));
        cache.write(key, classes);
        return classes;
    }
}
