package dev.undershoot.scenario;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.reading.ModelSources;
import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.yaml.YamlFile;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.robustness.Uncertainty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A scenario file, checked together with its model and its table. Reading one derives nothing.
 *
 * <pre>{@code
 * Outcome outcome = Scenario.read(Path.of("arm.scenario.yaml")).experiment().run();
 * }</pre>
 */
public final class Scenario {
    private final YamlNode root;
    private final Model model;
    private final List<Path> files;
    private final Map<String, Double> parameterChanges;
    private final SimulatedPlant plant;
    private final Optional<Hardware> hardware;
    private final OptionalDouble period;
    private final boolean hasFeedback;
    private final double duration;
    private final List<Consumer<Experiment>> settings;
    private final Uncertainty uncertainty;
    private final List<Fault> warnings;
    private final List<Fault> notices;

    private Scenario(Path file, Map<String, Double> overrides) {
        Faults faults = new Faults();
        root = readYaml(file, faults);
        Optional<ScenarioModel> subject = ScenarioModel.read(root.get("model"), overrides, faults)
                .map(asFiled -> asFiled.changedBy(root.get("parameters"), faults));
        ValueReader values = ScenarioModel.values(subject, faults);
        if (subject.isEmpty()) {
            ModelNames.ANY.map(root.get("parameters"), values::number);
        }
        Optional<SimulatedPlant> simulated = SimulatedPlant.read(root, subject, faults);
        Optional<ScenarioModel> changed = simulated.map(SimulatedPlant::changed);
        duration = values.positive(root.get("duration"));
        RunReader runs = new RunReader(root, subject, changed, values);
        settings = runs.read(duration);
        notices = runs.notices();
        hardware = runs.hardware();
        period = runs.period();
        hasFeedback = runs.hasFeedback();
        ValueReader ofBoth = values.before(ScenarioModel.values(changed, faults));
        uncertainty = new UncertaintyReader(subject, changed, ofBoth).read(root.get("uncertain"));
        faults.throwIfAny();
        plant = simulated.orElseThrow();
        model = subject.orElseThrow().model();
        parameterChanges = subject.orElseThrow().overrides();
        warnings = Stream.concat(
                        plant.ownModel().map(Model::warnings).orElse(List.of()).stream(), faults.warnings().stream())
                .toList();
        files = filesOf(file, root);
    }

    /**
     * Reads a scenario.
     *
     * @throws InputException with every fault that was found, in all of its files
     */
    public static Scenario read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a scenario with some parameters changed, as {@code --set} does.
     *
     * @param overrides parameter values that win over the model's and over the scenario's {@code parameters}
     * @throws InputException with every fault that was found, in all of its files
     */
    public static Scenario read(Path file, Map<String, Double> overrides) {
        return new Scenario(file, overrides);
    }

    /**
     * Reads a file that holds just a {@code feedback} block, such as the {@code feedback.yaml} that {@code tune} writes.
     *
     * @throws InputException with every fault that was found
     */
    public static Feedback readFeedback(Path file) {
        Faults faults = new Faults();
        YamlNode root = YamlFile.read(file, faults);
        root.allowKeys(List.of("format", "feedback"));
        Feedback feedback = new FeedbackReader(Optional.empty(), new ValueReader(Map.of(), true, faults))
                .read(root.get("feedback").required());
        faults.throwIfAny();
        return feedback;
    }

    /** Tells a scenario from a model: by its name or, where that does not say, by a key {@code model}. */
    public static boolean isScenario(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.contains(".scenario.") || name.contains(".model.")) {
            return name.lastIndexOf(".scenario.") > name.lastIndexOf(".model.");
        }
        try {
            return YamlFile.read(file, new Faults()).get("model").isPresent();
        } catch (InputException e) {
            return false;
        }
    }

    /** Returns a scenario or a model and the files that it refers to, as far as its faults let them be found. */
    public static List<Path> filesOf(Path file) {
        try {
            return isScenario(file) ? filesOf(file, YamlFile.read(file, new Faults())) : modelFiles(file);
        } catch (InputException unreadable) {
            return List.of(file);
        }
    }

    private static List<Path> filesOf(Path file, YamlNode root) {
        List<Path> all = new ArrayList<>(List.of(file));
        root.get("model").file().ifPresent(model -> all.addAll(modelFiles(model)));
        root.get("plant_model").ifPresent(own -> own.file().ifPresent(model -> all.addAll(modelFiles(model))));
        all.addAll(ScenarioDigest.dataFiles(root));
        return List.copyOf(all);
    }

    private static List<Path> modelFiles(Path model) {
        try {
            return ModelSources.of(model).files();
        } catch (InputException unreadable) {
            return List.of(model);
        }
    }

    /** Returns the model, with the overrides and the scenario's {@code parameters} in place. */
    public Model model() {
        return model;
    }

    /** Returns the file that the model was read from. */
    public Path modelFile() {
        return root.get("model").file().orElseThrow();
    }

    /** Returns every file that was read: the scenario, the models' files, and any table or correction. */
    public List<Path> files() {
        return files;
    }

    /**
     * Returns a hash of all that decides the results: the scenario, its model, its table and Undershoot's own code.
     * Comments and layout do not count. Does not load Symja.
     */
    public String key() {
        return Digest.of(
                ScenarioDigest.of(root),
                SourceGenerator.inPackage("").key(model),
                plant.ownModel().map(SourceGenerator.inPackage("")::key).orElse(""),
                CodeLocations.checksums(Scenario.class, "dev.undershoot.scenario"));
    }

    /** Returns what is doubtful in the scenario and its {@code plant_model}. The model has its own warnings. */
    public List<Fault> warnings() {
        return warnings;
    }

    /** Returns where the reference's table was not taken literally, or does not fit the run. An outcome has these too. */
    public List<Fault> notices() {
        return notices;
    }

    /** Returns the sensors, the delay and the actuators, if the scenario has {@code hardware}. */
    public Optional<Hardware> hardware() {
        return hardware;
    }

    /** Returns the controller's period, if control is sampled. */
    public OptionalDouble period() {
        return period;
    }

    /** Returns whether one of the runs has feedback, so that there is a control law. */
    public boolean hasFeedback() {
        return hasFeedback;
    }

    /** Returns the model that is simulated, with the changes under {@code plant}: the {@code plant_model}, if any. */
    public Model plantModel() {
        return plant.changed().model();
    }

    /** Returns the ranges under {@code uncertain}. */
    public Uncertainty uncertainty() {
        return uncertainty;
    }

    /**
     * Returns the experiment. The first time, that derives the model and makes its class, which takes seconds;
     * see {@link ModelLoader}.
     */
    public Experiment experiment() {
        return experimentWith(Scenario::load);
    }

    /**
     * Returns the experiment on a class that was generated from the scenario's model. It gets the scenario's {@code
     * parameters}. A {@code plant_model} is still derived.
     *
     * @throws InputException if the mechanism has no finite equations at the plant's values
     */
    public Experiment experiment(Mechanism generated) {
        return experiment(withParameters(generated), Scenario::load);
    }

    /** Returns the experiment on the mechanisms that the loader gives for the model and for a {@code plant_model}. */
    public Experiment experimentWith(Function<Model, Mechanism> loader) {
        return experiment(loader.apply(model), loader);
    }

    private Experiment experiment(Mechanism mechanism, Function<Model, Mechanism> loader) {
        Experiment experiment = new Experiment(mechanism, duration).uncertainty(uncertainty);
        try {
            plant.addTo(experiment, mechanism, loader);
        } catch (SetupException e) {
            throw explain(e.setting().replaceFirst("^parameters", "plant"), e);
        }
        settings.forEach(setting -> setting.accept(experiment));
        return experiment.notices(notices.stream().map(Scenario::sentence).toList());
    }

    /** Returns the runtime's refusal of a setting as a fault at that setting's place in this file. */
    public InputException explain(SetupException refusal) {
        return explain(refusal.setting(), refusal);
    }

    /** Results name no folder, so that they are the same wherever they are made. */
    private static String sentence(Fault notice) {
        String file = String.valueOf(Path.of(notice.position().file()).getFileName());
        return "In " + file + ", " + notice.cause() + "."
                + (notice.remedy().isEmpty() ? "" : " " + notice.remedy() + ".");
    }

    private static Mechanism load(Model model) {
        return ModelLoader.withUserCache()
                .load(model, () -> Derivation.of(model).equations());
    }

    private Mechanism withParameters(Mechanism generated) {
        List<String> names = generated.signature().parameters();
        Map<String, Double> wanted = ParameterValues.of(model);
        double[] present = generated.parameterValues();
        boolean hasThem = parameterChanges.keySet().stream()
                .allMatch(name -> names.contains(name)
                        && Double.valueOf(present[names.indexOf(name)]).equals(wanted.get(name)));
        try {
            return hasThem ? generated : generated.with(parameterChanges);
        } catch (SetupException e) {
            throw explain(e);
        }
    }

    private InputException explain(String setting, SetupException refusal) {
        return new InputException(List.of(SettingFaults.locate(root, setting, String.valueOf(refusal.getMessage()))));
    }

    private static YamlNode readYaml(Path file, Faults faults) {
        boolean urdf =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".urdf");
        YamlNode root = urdf ? null : YamlFile.read(file, faults);
        if (root == null
                || (!root.get("model").isPresent()
                        && Stream.of("bodies", "urdf", "lagrangian", "equations")
                                .map(root::get)
                                .anyMatch(YamlNode::isPresent))) {
            throw new InputException(
                    Position.of(file.toString()),
                    "this is a model, not a scenario",
                    "Write a scenario file with 'model: " + file.getFileName() + "' and a 'duration'");
        }
        root.allowKeys(ScenarioKeys.SCENARIO);
        return root;
    }
}
