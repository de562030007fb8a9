package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.yaml.YamlNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The model that a scenario is about, with some of its parameters changed.
 *
 * @param overrides every change so far
 */
record ScenarioModel(Path file, Map<String, Double> overrides, Model model) {

    /** Returns nothing if the model has faults. The scenario's own are still worth finding. */
    static Optional<ScenarioModel> read(YamlNode reference, Map<String, Double> overrides, Faults faults) {
        try {
            return reference.file().map(file -> new ScenarioModel(file, overrides, ModelReader.read(file, overrides)));
        } catch (InputException e) {
            faults.addAll(e);
            return Optional.empty();
        }
    }

    /** Returns the model after more changes. If they break it, that is a fault of the entry that asks for them. */
    ScenarioModel with(Map<String, Double> changes, YamlNode origin) {
        if (changes.isEmpty()) {
            return this;
        }
        Map<String, Double> all = new LinkedHashMap<>(overrides);
        all.putAll(changes);
        try {
            return new ScenarioModel(file, all, ModelReader.read(file, all));
        } catch (InputException e) {
            YamlNode culprit = changes.size() == 1 && origin.isMap()
                    ? origin.get(changes.keySet().iterator().next())
                    : origin;
            for (Fault fault : e.faults()) {
                culprit.keyFault("with this change, " + fault.cause() + " (" + fault.position() + ")", fault.remedy());
            }
            return this;
        }
    }

    /** Applies {@code parameters}, which give way to what the command line has set. */
    ScenarioModel changedBy(YamlNode parameters, Faults faults) {
        return with(ParameterChanges.read(parameters, model, overrides.keySet(), faults), parameters);
    }

    boolean hasParameter(String name) {
        return model.parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(name));
    }

    static ValueReader values(Optional<ScenarioModel> subject, Faults faults) {
        return new ValueReader(
                subject.map(known -> ParameterValues.of(known.model)).orElse(Map.of()), subject.isPresent(), faults);
    }

    static ModelNames choices(Optional<ScenarioModel> subject, Function<Model, ModelNames> kind) {
        return subject.map(ScenarioModel::model).map(kind).orElse(ModelNames.ANY);
    }
}
