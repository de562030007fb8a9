package dev.undershoot.cli.command;

import dev.undershoot.cli.console.FitSummary;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.reading.ModelSources;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.report.IdentifyReport;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.identification.Identification;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "identify",
        description = {
            "Fit parameters to logs of the machine.",
            "Prints each value with its deviation, and blocks to paste. Writes identify.html and identify.json."
        },
        footer = {
            "  undershoot identify stage.model.yaml log.csv --fit M,Fv,Fc",
            "  undershoot identify arm.scenario.yaml a.csv b.csv --fit m3 --column s1=enc1"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class IdentifyCommand extends Subcommand {
    private static final String PAGE = "identify.html";
    private static final String RESULT = "identify.json";
    private static final List<String> FILES = List.of(PAGE, RESULT);

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A model; or a scenario, whose period and hardware say what became of the logged commands.")
    private Path file;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "LOG",
            description = "Tables with t, the inputs, and any coordinates, velocities and outputs.")
    private List<Path> logs = new ArrayList<>();

    @Option(names = "--fit", required = true, split = ",", paramLabel = "NAME", description = "The parameters to fit.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ColumnFlags columns = new ColumnFlags();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the results. Default: results/NAME, for NAME.model.yaml or NAME.scenario.yaml.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Optional<Scenario> scenario = Scenario.isScenario(file) ? Optional.of(readScenario(file)) : Optional.empty();
        Model model = scenario.map(Scenario::model).orElseGet(() -> readModel(file));
        List<String> fitted = fittedNames(model);
        List<Path> sources = scenario.map(Scenario::files)
                .orElseGet(() -> ModelSources.of(file).files());
        ResultFolder folder = new ResultFolder(
                out == null ? defaultFolder(file) : out,
                "identify",
                FILES,
                Stream.concat(sources.stream(), logs.stream()).toList());
        folder.claim(FILES);
        Mechanism mechanism = load(model);
        Path modelFile = scenario.map(Scenario::modelFile).orElse(file);
        Identification identification = new Identification(mechanism, fitted)
                .physical(values -> isSound(modelFile, mechanism.with(values)))
                .progress((done, total) -> console().progress("Fitting", done, total));
        scenario.flatMap(Scenario::hardware).ifPresent(identification::hardware);
        scenario.ifPresent(known -> known.period().ifPresent(identification::period));
        logs.forEach(log -> identification.log(columns.read(log, mechanism, console())));
        ParameterFit fit = identification.run();
        console().warn(modelAt(modelFile, fit.model()).warnings());
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        files.put(PAGE, text -> text.write(IdentifyReport.html(fit, model)));
        files.put(RESULT, text -> text.write(fit.json()));
        deliver(FitSummary.text(fit), folder, files);
        return fit.settled() ? ExitStatus.DONE : ExitStatus.NO_SOLUTION;
    }

    private List<String> fittedNames(Model model) {
        Set<String> known = ParameterValues.of(model).keySet();
        List<String> fitted = names.stream().map(String::strip).distinct().toList();
        for (String name : fitted) {
            if (!known.contains(name)) {
                throw new InputException(
                        Position.of("--fit"),
                        "the model has no parameter " + Wording.quote(name),
                        known.isEmpty()
                                ? "Give each number to be fitted a name under 'parameters'"
                                : Wording.suggest(name, known));
            }
        }
        return fitted;
    }

    /** The model's reader knows what is physical: masses, inertias, friction and the rest. */
    private static boolean isSound(Path modelFile, Mechanism changed) {
        try {
            modelAt(modelFile, changed);
            return true;
        } catch (InputException notPhysical) {
            return false;
        }
    }

    private static Model modelAt(Path modelFile, Mechanism changed) {
        Map<String, Double> values = new HashMap<>();
        double[] all = changed.parameterValues();
        for (int i = 0; i < all.length; i++) {
            values.put(changed.signature().parameters().get(i), all[i]);
        }
        return ModelReader.read(modelFile, values);
    }
}
