package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.reference.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a scenario's {@code feedforward} and {@code feedback}. */
record ControlReader(Optional<ScenarioModel> subject, ValueReader values) {
    private enum Boundary {
        MANIFOLD
    }

    Feedforward feedforward(YamlNode node, double duration) {
        Feedforward settings = new Feedforward();
        node.allowKeys(ScenarioKeys.FEEDFORWARD);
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

    Feedback feedback(YamlNode node) {
        Feedback settings = new Feedback();
        node.allowKeys(ScenarioKeys.FEEDBACK);
        node.get("target")
                .ifPresent(given -> given.choice(Feedback.Target.class).ifPresent(settings::target));
        node.get("marginal")
                .ifPresent(given -> given.choice(Feedback.Marginal.class).ifPresent(settings::marginal));
        node.get("input_mix")
                .ifPresent(given -> given.choice(Feedback.InputMix.class).ifPresent(settings::inputMix));
        node.get("period")
                .ifPresent(given -> Optional.of(values.positive(given))
                        .filter(ValueReader::allRead)
                        .ifPresent(settings::period));
        node.get("unstable_scale")
                .ifPresent(given ->
                        Optional.of(lengths(given)).filter(ValueReader::allRead).ifPresent(settings::unstableScale));
        node.get("output_mix").ifPresent(given -> settings.outputMix(outputMix(given)));
        return settings.funnels(node.get("funnels").items().stream()
                .map(this::funnel)
                .flatMap(Optional::stream)
                .toArray(Funnel[]::new));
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
        List<String> known =
                subject.map(ScenarioModel::model).map(ControlReader::columns).orElse(List.of());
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

    private double[] lengths(YamlNode node) {
        return (node.isList() ? node.items() : List.of(node))
                .stream().mapToDouble(values::positive).toArray();
    }

    private double[][] outputMix(YamlNode node) {
        return subject.map(known ->
                        values.matrix(node.items(), known.model().outputs().size()))
                .orElseGet(() -> node.items().stream().map(values::numbers).toArray(double[][]::new));
    }

    private Optional<Funnel> funnel(YamlNode node) {
        if (!node.allowKeys(ScenarioKeys.FUNNEL)) {
            return Optional.empty();
        }
        double gain = node.get("gain").isPresent() ? values.positive(node.get("gain")) : 1;
        if (node.get("width").isPresent()) {
            for (String key : List.of("start", "end", "rate")) {
                node.get(key)
                        .ifPresent(extra -> extra.keyFault(
                                "'width' and '" + key + "' both give the boundary",
                                "Keep 'width', or 'start', 'end' and 'rate'"));
            }
            Signal width = values.signal(node.get("width"));
            return Optional.of(gain).filter(ValueReader::allRead).map(kappa -> Funnel.of(width, kappa));
        }
        double start = values.positive(node.get("start"));
        double end = values.positive(node.get("end"));
        double rate = start == end && !node.get("rate").isPresent() ? 0 : values.number(node.get("rate"));
        return ValueReader.allRead(start, end, rate, gain)
                ? SettingFaults.attempt(node.get("rate"), () -> Funnel.exponential(start, end, rate, gain))
                : Optional.empty();
    }
}
