package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Reads what a scenario says about its runs, as settings for an experiment that has no mechanism yet. */
final class RunReader {
    private static final double DEFAULT_SAMPLE = 0.001;

    /** The runtime's own limit, applied here too so that it is met before anything is derived. */
    private static final int MOST_ROWS = 1_000_000;

    private final YamlNode root;
    private final Optional<ScenarioModel> subject;
    private final Optional<ScenarioModel> plant;
    private final ValueReader values;
    private final List<Consumer<Experiment>> settings = new ArrayList<>();
    private final List<Fault> notices = new ArrayList<>();
    private boolean hasFeedback;
    private OptionalDouble period = OptionalDouble.empty();
    private Optional<Hardware> hardware = Optional.empty();

    RunReader(YamlNode root, Optional<ScenarioModel> subject, Optional<ScenarioModel> plant, ValueReader values) {
        this.plant = plant;
        this.root = root;
        this.subject = subject;
        this.values = values;
    }

    List<Consumer<Experiment>> read(double duration) {
        recording(duration);
        initial();
        inputs();
        tracking(duration);
        accuracy();
        readHardware();
        runs();
        return List.copyOf(settings);
    }

    /** Returns what reading has found worth saying about the reference's table. */
    List<Fault> notices() {
        return List.copyOf(notices);
    }

    boolean hasFeedback() {
        return hasFeedback;
    }

    OptionalDouble period() {
        return period;
    }

    Optional<Hardware> hardware() {
        return hardware;
    }

    private void recording(double duration) {
        root.get("reactions").ifPresent(node -> {
            boolean wanted = values.flag(node);
            settings.add(experiment -> experiment.reactions(wanted));
        });

        root.get("tolerance")
                .ifPresent(node -> Optional.of(values.number(node))
                        .filter(ValueReader::allRead)
                        .filter(given -> SettingFaults.attempt(node, () -> new Simulation(1).tolerance(given))
                                .isPresent())
                        .ifPresent(tolerance -> settings.add(experiment -> experiment.tolerance(tolerance))));
        YamlNode sample = root.get("sample");
        double spacing = sample.isPresent() ? values.positive(sample) : DEFAULT_SAMPLE;
        settings.add(experiment -> experiment.sample(spacing));
        double rows = duration / spacing;
        if (rows > MOST_ROWS) {
            (sample.isPresent() ? sample : root.get("duration"))
                    .fault(
                            "a run would have " + Wording.number(rows) + " rows, and the limit is " + MOST_ROWS,
                            "Raise 'sample', which does not change the accuracy, or shorten 'duration'");
        }
    }

    private void initial() {
        YamlNode initial = root.get("initial");
        initial.allowKeys(ScenarioKeys.INITIAL);
        ModelNames coordinates = ScenarioModel.choices(subject, ModelNames::coordinates)
                .or(ScenarioModel.choices(plant, ModelNames::coordinates));
        Map<String, Double> q = coordinates.map(initial.get("q"), values::number);
        Map<String, Double> v = coordinates.map(initial.get("v"), values::number);
        settings.add(experiment -> experiment.initial(q, v));
    }

    private void inputs() {
        ModelNames names = ScenarioModel.choices(subject, ModelNames::inputs);
        Map<String, Signal> inputs = names.map(root.get("inputs"), values::signal);
        Map<String, Signal> disturbance = names.map(root.get("disturbance"), values::signal);
        Map<String, Double> limits = names.map(root.get("limits"), values::positive);
        settings.add(
                experiment -> experiment.inputs(inputs).disturbance(disturbance).limits(limits));
    }

    private void tracking(double duration) {
        ReferenceReader.read(root.get("reference"), subject, values, duration, notices::add)
                .ifPresent(reference -> settings.add(experiment -> experiment.reference(reference)));
        Feedforward feedforward = new FeedforwardReader(subject, values).read(root.get("feedforward"), duration);
        Feedback feedback = new FeedbackReader(subject, values).read(root.get("feedback"));
        period = feedback.period();
        FeedforwardReader.correction(root.get("feedforward").get("correction"))
                .ifPresent(correction -> settings.add(experiment -> experiment.correction(correction)));
        settings.add(experiment -> experiment.feedforward(feedforward).feedback(feedback.copy()));
    }

    private void accuracy() {
        YamlNode node = root.get("accuracy");
        if (node.isPresent() && !root.get("reference").isPresent()) {
            node.keyFault("an accuracy is measured against a reference", "Add 'reference', or leave it out");
        } else if (node.isMap()) {
            Map<String, Double> largest =
                    ScenarioModel.choices(subject, ModelNames::outputs).map(node, values::positive);
            settings.add(experiment -> experiment.accuracy(largest));
        } else if (node.isList()) {
            node.fault("'accuracy' cannot be a list", "Give one number, or one for each output by name: {y: 0.01}");
        } else if (node.isPresent()) {
            double largest = values.positive(node);
            settings.add(experiment -> experiment.accuracy(largest));
        }
    }

    private void readHardware() {
        root.get("hardware").ifPresent(node -> {
            Hardware given = new HardwareReader(subject, values).read(node);
            hardware = Optional.of(given);
            settings.add(experiment -> experiment.hardware(given));
            if (!root.get("feedback").get("period").isPresent()) {
                node.keyFault(
                        "'hardware' needs the period at which the controller runs",
                        "Add it in seconds, as in feedback: {period: 0.001}");
            }
        });
    }

    private void runs() {
        YamlNode runs = root.get("runs");
        boolean tracks = root.get("reference").isPresent();
        List<Mode> modes = new ArrayList<>();
        for (YamlNode item : runs.isScalar() ? List.of(runs) : runs.items()) {
            item.choice(Mode.class).ifPresent(mode -> {
                if (mode != Mode.OPEN && !tracks) {
                    item.fault(
                            "the " + mode.label() + " run needs a reference", "Add 'reference', or use runs: [open]");
                }
                modes.add(mode);
            });
        }
        if (runs.isList() && runs.items().isEmpty()) {
            runs.fault("there are no runs", "Name one, or leave the key out");
        }
        hasFeedback = modes.isEmpty() ? tracks : modes.stream().anyMatch(Mode::hasFeedback);
        settings.add(experiment -> experiment.runs(modes.toArray(Mode[]::new)));
        if (tracks && !modes.contains(Mode.OPEN)) {
            warnUnused("inputs", "Add open to 'runs', or move them to 'disturbance'");
        } else if (!tracks) {
            warnUnused("feedforward", "Add a 'reference'");
            // A log's hardware has its period there.
            if (hardware.isEmpty()) {
                warnUnused("feedback", "Add a 'reference'");
            }
        }
    }

    private void warnUnused(String key, String remedy) {
        if (!root.get(key).isEmpty()) {
            values.faults().warn(root.get(key).keyPosition(), "no run uses '" + key + "'", remedy);
        }
    }
}
