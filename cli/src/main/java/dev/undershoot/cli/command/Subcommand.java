package dev.undershoot.cli.command;

import dev.undershoot.cli.console.Console;
import dev.undershoot.cli.files.MarkedFile;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.compile.ClassAssembler;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.report.LivePage;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** A command that reads models: the steps from a file to a mechanism, with their warnings and progress. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private Undershoot parent;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Change a parameter before anything is derived. May be repeated.")
    private List<String> changes = new ArrayList<>();

    /** Whether this process has derived a model. */
    private boolean warm;

    final Console console() {
        return parent.console;
    }

    /** Returns whether the command is to be carried out again at each save. */
    boolean watches() {
        return false;
    }

    /** Carries out the command on a file, once or at each save, and returns the exit status. */
    final int onceOrAtEachSave(Path file, IntSupplier command) {
        return watches() ? new WatchLoop(console(), file).run(command) : command.getAsInt();
    }

    /** Tells the browsers that show a page, which has just been written, to reload it. */
    static void announce(LivePage page, Path file) {
        Path stamp = file.resolveSibling(LivePage.stampName(file.getFileName().toString()));
        new MarkedFile(stamp).write(page.stamp());
        stamp.toFile().deleteOnExit();
    }

    /** Starts work whose result is kept for whoever asks next. If it fails, it fails again for them. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void meanwhile(Runnable work) {
        CompletableFuture.runAsync(work);
    }

    final Model readModel(Path file) {
        if (Scenario.isScenario(file) && file.toFile().exists()) {
            throw new InputException(
                    Position.of(file.toString()),
                    "this is a scenario, not a model",
                    "Name the file that it gives under 'model'");
        }
        Model model = ModelReader.read(file, FlagValues.changes(changes));
        console().warn(model.warnings());
        return model;
    }

    final Scenario readScenario(Path file) {
        // The cache's key needs a hash of our own code, which a second core can take meanwhile.
        meanwhile(SourceGenerator::version);
        Scenario scenario = parent.early.of(file).orElseGet(() -> Scenario.read(file, FlagValues.changes(changes)));
        console().warn(scenario.model().warnings());
        console().warn(scenario.warnings());
        return scenario;
    }

    final Derivation derive(Model model) {
        warm = true;
        Derivation derivation =
                Derivation.of(model, stage -> console().status("Deriving " + stage + " of " + model.name()));
        console().status("Generating the class of " + model.name());
        return derivation;
    }

    final Mechanism load(Model model) {
        Mechanism mechanism =
                ModelLoader.withUserCache().load(model, () -> derive(model).equations());
        if (watches() && !warm) {
            // The class came from the cache, so the first save would wait seconds for Symja to start.
            warm = true;
            meanwhile(() -> ClassAssembler.assemble("Warm", Derivation.of(model).equations(), ""));
        }
        return mechanism;
    }

    final Experiment experiment(Scenario scenario) {
        Experiment experiment = scenario.experimentWith(this::load);
        console().status("Preparing the runs");
        return experiment;
    }

    final Rig prepare(Scenario scenario) {
        try {
            return experiment(scenario).prepare();
        } catch (NoSolutionException failure) {
            throw new NoSolutionException(String.valueOf(failure.getMessage()).replaceFirst("\\.$", "")
                    + ". 'undershoot run' writes a report of how far it came");
        }
    }

    /** Writes the files, and then prints the summary and where they are. The summary is printed even if that fails. */
    final void deliver(String summary, ResultFolder folder, Map<String, AtomicFile.Content> files) {
        console().status("Writing the results");
        List<Path> others;
        try {
            others = folder.replace(files);
        } finally {
            console().print(summary);
        }
        console().print("\nResults in " + folder.path() + ":\n  " + String.join("  ", files.keySet()) + "\n");
        others.forEach(other -> console().tell(other + " is not one of these results, and was left as it is"));
    }

    static Path defaultFolder(Path file) {
        return Path.of(
                "results",
                file.getFileName()
                        .toString()
                        .replaceFirst("(?i)(?<=[^.])((\\.scenario|\\.model)?\\.ya?ml|\\.urdf)$", ""));
    }
}
