package dev.undershoot.maven;

import dev.undershoot.maven.Product.Plan;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.maven.plugin.logging.Log;

/** One pass that brings an output folder up to date with the models, and derives only those that have changed. */
final class Update {
    private final Product product;
    private final Path folder;
    private final Ledger ledger;
    private final Log log;
    private final Set<Path> outputs = new HashSet<>();
    /** Some file systems ignore case, and a project should build on all. */
    private final Map<String, Path> modelOfOutput = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private boolean changed;

    Update(Product product, Path folder, Ledger ledger, Log log) {
        this.product = product;
        this.folder = folder.toAbsolutePath().normalize();
        this.ledger = ledger;
        this.log = log;
    }

    /**
     * Returns the files, below the output folder, that were removed because their models are gone.
     *
     * @throws InputException with the faults of all models, after the sound ones have been written
     */
    List<Path> run(ModelFolder models) throws IOException {
        Set<Fault> faults = new LinkedHashSet<>();
        for (Path file : models.files()) {
            Path source = models.root().resolve(file);
            try {
                refresh(file, source);
            } catch (InputException e) {
                e.faults().forEach(fault -> faults.add(placed(fault, source)));
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException(List.copyOf(faults));
        }
        List<Path> removed = removeOrphans();
        if (!changed) {
            log.info(models.files().isEmpty() ? "No models in " + models.root() : "All models are up to date");
        }
        return removed;
    }

    boolean changedAnything() {
        return changed;
    }

    private void refresh(Path file, Path source) throws IOException {
        Model model = ModelReader.read(source);
        Plan plan = product.plan(file, model);
        Path output = folder.resolve(plan.path());
        claim(plan.path(), file);
        outputs.add(output);
        String old = textOf(output);
        if (ledger.holds(output, plan.key(), old)) {
            return;
        }
        if (!old.isEmpty() && !old.contains(product.mark())) {
            throw new InputException(
                    Position.NOWHERE,
                    output + " was not written by Undershoot, and would be replaced",
                    "Move it, or give the model another name");
        }
        log.info("Deriving " + file + " into " + plan.path());
        model.warnings().forEach(warning -> log.warn(warning.toString()));
        String text = plan.text().get();
        if (!text.equals(old)) {
            AtomicFile.write(output, out -> out.write(text));
        }
        ledger.add(output, plan.key(), text);
        changed = true;
    }

    private void claim(Path output, Path file) {
        Path other = modelOfOutput.putIfAbsent(output.toString(), file);
        if (other != null) {
            throw new InputException(
                    Position.NOWHERE,
                    "this model and " + other + " would both become " + output,
                    "Give one of them another name, or move it to another folder");
        }
    }

    private List<Path> removeOrphans() throws IOException {
        List<Path> removed = new ArrayList<>();
        for (Path output : ledger.outputs()) {
            if (outputs.contains(output)) {
                continue;
            }
            // A copied project's ledger names the files of the original.
            if (output.startsWith(folder) && textOf(output).contains(product.mark())) {
                log.info("Removing " + folder.relativize(output));
                Files.delete(output);
                removed.add(folder.relativize(output));
                changed = true;
            }
            ledger.remove(output);
        }
        return removed;
    }

    private static String textOf(Path file) throws IOException {
        return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    }

    private static Fault placed(Fault fault, Path source) {
        return fault.position().file().isEmpty()
                ? new Fault(Position.of(source.toString()), fault.cause(), fault.remedy())
                : fault;
    }
}
