package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.law.Correction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a scenario's {@code feedforward}. */
record FeedforwardReader(Optional<ScenarioModel> subject, ValueReader values) {
    private enum Boundary {
        MANIFOLD
    }

    Feedforward read(YamlNode node, double duration) {
        Feedforward settings = new Feedforward();
        node.allowKeys(ScenarioKeys.FEEDFORWARD);
        node.get("method")
                .ifPresent(given -> given.choice(InversionMethod.class).ifPresent(settings::method));
        node.get("preactuation").ifPresent(flag -> settings.preactuation(values.flag(flag)));
        node.get("horizon").ifPresent(horizon -> horizon(horizon, duration, settings));
        YamlNode boundary = node.get("boundary");
        if (boundary.isMap()) {
            boundary.allowKeys(ScenarioKeys.BOUNDARY);
            settings.pinned(pinned(boundary.get("start")), pinned(boundary.get("end")));
        } else if (boundary.isPresent()) {
            boundary.choice(Boundary.class);
        }
        return settings;
    }

    /** Reads the file that a node names, if it is there and sound. */
    static Optional<Correction> correction(YamlNode node) {
        Optional<Path> named = node.isPresent() ? node.file() : Optional.empty();
        return named.flatMap(file -> SettingFaults.attempt(
                node,
                () -> Correction.parse(
                        String.valueOf(file.getFileName()),
                        TextFile.read(file, Limits.DATA_SIZE).text())));
    }

    private void horizon(YamlNode node, double duration, Feedforward settings) {
        double[] given = node.isList() ? values.numbers(node.items(2)) : values.numbers(node);
        if (given.length == 0 || !ValueReader.allRead(given)) {
            return;
        }
        if (given.length == 1) {
            SettingFaults.attempt(node, () -> settings.horizon(given[0]));
        } else if (given[0] > 0 || given[1] < duration) {
            node.fault(
                    "the horizon does not cover the run",
                    "Start it at 0 or earlier, and end it at 'duration' or later");
        } else {
            SettingFaults.attempt(node, () -> settings.horizon(given[0], given[1]));
        }
    }

    private List<String> pinned(YamlNode list) {
        List<String> known = subject.map(ScenarioModel::model)
                .map(FeedforwardReader::columns)
                .orElse(List.of());
        List<String> names = new ArrayList<>();
        for (YamlNode item : list.items()) {
            String name = ModelNames.compact(item.text());
            if (subject.isPresent() && !known.contains(name) && !name.matches("|(mu|lambda)_\\d+")) {
                item.fault(Wording.quote(name) + " is not a quantity of the inverse", Wording.suggest(name, known));
            }
            names.add(name);
        }
        return names;
    }

    private static List<String> columns(Model model) {
        return Stream.concat(
                        model.coordinates().stream().flatMap(q -> Stream.of(q.name(), "der(" + q.name() + ")")),
                        model.inputs().stream().map(Input::name))
                .toList();
    }
}
