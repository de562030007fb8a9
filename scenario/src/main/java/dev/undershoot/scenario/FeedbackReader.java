package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.reference.Signal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads a scenario's {@code feedback}. */
record FeedbackReader(Optional<ScenarioModel> subject, ValueReader values) {
    Feedback read(YamlNode node) {
        Feedback settings = new Feedback();
        node.allowKeys(ScenarioKeys.FEEDBACK);
        node.get("law").ifPresent(given -> given.choice(ControlLaw.Kind.class).ifPresent(settings::law));
        node.get("integral").ifPresent(given -> settings.integral(values.flag(given)));
        positive(node.get("period"), settings::period);
        positive(node.get("integral_rate"), settings::integralRate);
        positive(node.get("estimator_bandwidth"), settings::estimatorBandwidth);
        positive(node.get("estimator_doubt"), settings::estimatorDoubt);
        lqr(node, settings);
        funnelLaw(node, settings);
        return settings;
    }

    private void lqr(YamlNode node, Feedback settings) {
        positive(node.get("bandwidth"), settings::bandwidth);
        weights(node.get("output_weights"), ModelNames::outputs, settings::outputWeights);
        weights(node.get("input_weights"), ModelNames::inputs, settings::inputWeights);
    }

    private void funnelLaw(YamlNode node, Feedback settings) {
        settings.funnels(node.get("funnels").items().stream()
                .map(this::funnel)
                .flatMap(Optional::stream)
                .toArray(Funnel[]::new));
        node.get("target")
                .ifPresent(given -> given.choice(Feedback.Target.class).ifPresent(settings::target));
        node.get("marginal")
                .ifPresent(given -> given.choice(Feedback.Marginal.class).ifPresent(settings::marginal));
        node.get("input_mix")
                .ifPresent(given -> given.choice(Feedback.InputMix.class).ifPresent(settings::inputMix));
        node.get("unstable_scale")
                .ifPresent(given -> Optional.of(positives(given))
                        .filter(ValueReader::allRead)
                        .ifPresent(settings::unstableScale));
        node.get("output_mix").ifPresent(given -> settings.outputMix(outputMix(given)));
        positive(node.get("fast_zeros"), settings::fastZeros);
    }

    private void positive(YamlNode node, Consumer<Double> setting) {
        node.ifPresent(given ->
                Optional.of(values.positive(given)).filter(ValueReader::allRead).ifPresent(setting));
    }

    /** Reads a factor for each name: in the model's order, or by name with 1 for the others. */
    private void weights(YamlNode node, Function<Model, ModelNames> kind, Consumer<double[]> setting) {
        ModelNames known = ScenarioModel.choices(subject, kind);
        List<String> names = known.names();
        if (!node.isPresent()) {
            return;
        } else if (!node.isMap()) {
            Optional.of(positives(node)).filter(ValueReader::allRead).ifPresent(setting);
            return;
        }
        Map<String, Double> given = known.map(node, values::positive);
        if (names != null) {
            Optional.of(names.stream()
                            .mapToDouble(name -> given.getOrDefault(name, 1.0))
                            .toArray())
                    .filter(ValueReader::allRead)
                    .ifPresent(setting);
        } else if (values.complete()) {
            node.fault("names need a model, and this file has none", "Give a list, in the model's order");
        }
    }

    private double[] positives(YamlNode node) {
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
