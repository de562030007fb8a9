package dev.undershoot.export;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.export.ExportOptions.Target;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.scenario.Scenario;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The export of a model's equations, or of a scenario's controller. Its paths are known before any long work. */
public final class Export {
    private final Model model;
    private final @Nullable Scenario scenario;
    private final ExportOptions options;
    private final String name;
    private final Optional<HostCompiler> compiler;
    private final Map<Path, Function<CSource, byte[]>> files = new LinkedHashMap<>();

    Export(
            Path file,
            Model model,
            @Nullable Scenario scenario,
            ExportOptions options,
            Optional<HostCompiler> compiler) {
        this.model = model;
        this.scenario = scenario;
        this.options = options;
        this.compiler = compiler;
        name = options.name().orElseGet(() -> ExportName.after(file, scenario == null));
        switch (options.target()) {
            case C -> addSources(Path.of(""));
            case FMU -> files.put(Path.of(name + ".fmu"), source -> FmuArchive.of(source, compiler));
            case PYTHON -> addPackage(Path.of(name));
        }
    }

    /** Plans the export of a model that was read from a file. */
    public static Export of(Path file, Model model, ExportOptions options) {
        return new Export(file, model, null, options, compilerIf(options.target() != Target.C));
    }

    /** Plans the export of the controller of a scenario that was read from a file. */
    public static Export of(Path file, Scenario scenario, ExportOptions options) {
        boolean compiles = options.target() != Target.C || options.single();
        return new Export(file, scenario.model(), scenario, options, compilerIf(compiles));
    }

    /** Returns the files that {@link #build} gives, below the output folder. */
    public List<Path> paths() {
        return List.copyOf(files.keySet());
    }

    /** Returns a hash of all that decides the files. Does not load Symja. */
    public String key() {
        return Digest.of(
                scenario == null ? SourceGenerator.inPackage("").key(model) : scenario.key(),
                List.of(name, options.target(), options.single(), compiler).toString(),
                CodeLocations.checksums(Export.class, "dev.undershoot.export"));
    }

    /**
     * Derives the equations, designs and tries the controller, and makes the files.
     *
     * @param progress is told of each stage
     * @throws InputException if the model or the scenario cannot be exported
     * @throws NoSolutionException if there is no controller for the scenario, or single precision would not do
     */
    public Exported build(Consumer<String> progress) {
        if (scenario != null && scenario.period().isEmpty()) {
            throw scenario.explain(new SetupException(
                    "feedback",
                    "An exported controller is stepped at a fixed rate, and this scenario has no period. Add the"
                            + " seconds between two steps, as in 'feedback: {period: 0.001}'"));
        } else if (scenario != null && options.single() && compiler.isEmpty()) {
            throw SinglePrecisionCheck.needsCompiler();
        }
        Derivation derivation =
                Derivation.of(model, stage -> progress.accept("Deriving " + stage + " of " + model.name()));
        return build(scenario == null ? derivation.withDynamicsTangent() : derivation.equations(), progress);
    }

    Exported build(Equations equations, Consumer<String> progress) {
        if (scenario == null) {
            List<String> notices = options.single()
                    ? List.of("Single precision was not checked, since a model has no run to check it on")
                    : List.of();
            return pack(ModelAsC.of(name, options.precision(), model, equations), notices, Optional.empty(), progress);
        }
        try {
            progress.accept("Designing and trying the controller");
            Mechanism mechanism = ModelLoader.withUserCache().load(model, () -> equations);
            TriedLaw tried = TriedLaw.of(scenario.experiment(mechanism).prepare());
            CSource source = ControllerAsC.of(name, options.precision(), model, equations, tried);
            List<String> notices = new ArrayList<>(tried.notices());
            if (options.single() && tried.failure().isEmpty()) {
                progress.accept("Checking single precision");
                notices.add(SinglePrecisionCheck.require(tried, source, compiler.orElseThrow()));
            }
            return pack(source, notices, tried.failure(), progress);
        } catch (SetupException refusal) {
            throw scenario.explain(refusal);
        }
    }

    private Exported pack(CSource source, List<String> notices, Optional<String> failure, Consumer<String> progress) {
        progress.accept("Making the files");
        Map<Path, byte[]> contents = new LinkedHashMap<>();
        files.forEach((path, content) -> contents.put(path, content.apply(source)));
        List<String> all = new ArrayList<>(notices);
        if (compiler.isEmpty() && options.target() != Target.C) {
            all.add("No C compiler was found, so there are sources but no binary. " + HostCompiler.REMEDY);
        }
        return new Exported(contents, all, failure);
    }

    private void addSources(Path folder) {
        addText(folder.resolve(name + ".h"), CSource::header);
        addText(folder.resolve(name + ".c"), CSource::code);
    }

    private void addPackage(Path folder) {
        addText(folder.resolve("__init__.py"), source -> source.fill("python/" + source.kind() + ".py"));
        addText(folder.resolve("_native.py"), source -> source.fill("python/_native.py"));
        addText(folder.resolve("py.typed"), source -> "# Generated by Undershoot.\n");
        addSources(folder);
        Path library = folder.resolve("_" + name + "." + HostCompiler.platform() + HostCompiler.libraryExtension());
        compiler.ifPresent(found -> files.put(library, source -> found.library(source.files())));
    }

    private void addText(Path path, Function<CSource, String> text) {
        files.put(path, text.andThen(whole -> whole.getBytes(StandardCharsets.UTF_8)));
    }

    private static Optional<HostCompiler> compilerIf(boolean needed) {
        return needed ? HostCompiler.find() : Optional.empty();
    }
}
