package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What a scenario's {@code plant_model} and {@code plant} say.
 *
 * @param ownModel the {@code plant_model}, if there is one, before the changes
 * @param changes the values under {@code plant}
 * @param changed the plant's model with those values
 */
record SimulatedPlant(Optional<Model> ownModel, Map<String, Double> changes, ScenarioModel changed) {
    /** Returns nothing if the plant's model has faults. */
    static Optional<SimulatedPlant> read(YamlNode root, Optional<ScenarioModel> controllers, Faults faults) {
        YamlNode file = root.get("plant_model");
        YamlNode section = root.get("plant");
        Optional<ScenarioModel> base = file.isPresent()
                ? ScenarioModel.read(file, Map.of(), faults).map(own -> own.with(shared(controllers, own), file))
                : controllers;
        if (base.isEmpty()) {
            ModelNames.ANY.map(section, ScenarioModel.values(base, faults)::number);
        }
        return base.map(known -> {
            Map<String, Double> changes = ParameterChanges.read(section, known.model(), Set.of(), faults);
            return new SimulatedPlant(
                    Optional.of(known.model()).filter(own -> file.isPresent()), changes, known.with(changes, section));
        });
    }

    /** Gives an experiment its plant. */
    void addTo(Experiment experiment, Mechanism model, Function<Model, Mechanism> loader) {
        Mechanism base = ownModel.map(loader).orElse(model);
        Mechanism plant = changes.isEmpty() ? base : base.with(changes);
        if (ownModel.isPresent()) {
            experiment.plantModel(plant);
        } else {
            experiment.plant(plant);
        }
    }

    /** {@code parameters} and {@code --set} change the plant too, where it has a parameter of the same name. */
    private static Map<String, Double> shared(Optional<ScenarioModel> controllers, ScenarioModel own) {
        Map<String, Double> shared =
                new LinkedHashMap<>(controllers.map(ScenarioModel::overrides).orElse(Map.of()));
        shared.keySet().removeIf(name -> !own.hasParameter(name));
        return shared;
    }
}
