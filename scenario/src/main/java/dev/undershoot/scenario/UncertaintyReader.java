package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.robustness.Uncertainty;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a scenario's {@code uncertain}, and checks the plant at both ends of each range.
 *
 * @param values with the model's parameters and those that only the plant has, which a percentage refers to
 */
record UncertaintyReader(Optional<ScenarioModel> model, Optional<ScenarioModel> plant, ValueReader values) {
    private static final Pattern PERCENTAGE = Pattern.compile("(?:±|\\+/?-)? *+(\\d++\\.?+\\d*+|\\.\\d++) *+%");

    /** Each check reads the model again. */
    private static final int MOST_CHECKED = 50;

    Uncertainty read(YamlNode section) {
        Uncertainty uncertainty = new Uncertainty();
        ModelNames parameters = ScenarioModel.choices(model, ModelNames::parameters)
                .or(ScenarioModel.choices(plant, ModelNames::parameters));
        for (YamlNode entry : section.entries()) {
            boolean known = parameters.key(entry).isPresent();
            double[] ends = entry.isList() ? interval(entry, uncertainty) : percentage(entry, uncertainty);
            if (known && ValueReader.allRead(ends) && uncertainty.parameters().size() <= MOST_CHECKED) {
                for (double end : ends) {
                    plant.filter(own -> own.hasParameter(entry.key()))
                            .or(() -> model)
                            .ifPresent(subject -> subject.with(Map.of(entry.key(), end), entry));
                }
            }
        }
        return uncertainty;
    }

    private double[] interval(YamlNode entry, Uncertainty uncertainty) {
        double[] ends = values.numbers(entry.items(2));
        if (ends.length == 2 && ValueReader.allRead(ends)) {
            SettingFaults.attempt(entry, () -> uncertainty.between(entry.key(), ends[0], ends[1]));
        }
        return ends;
    }

    private double[] percentage(YamlNode entry, Uncertainty uncertainty) {
        String text = entry.text();
        Matcher number = PERCENTAGE.matcher(text);
        double share = number.matches() ? Double.parseDouble(number.group(1)) / 100 : 0;
        double nominal = values.parameters().getOrDefault(entry.key(), Double.NaN);
        double spread = share * Math.abs(nominal);
        if (share > 0 && nominal != 0 && !Double.isInfinite(share) && !Double.isInfinite(Math.abs(nominal) + spread)) {
            uncertainty.relative(entry.key(), share);
            return new double[] {nominal - spread, nominal + spread};
        }
        if (share > 0 && nominal == 0) {
            entry.fault(Wording.quote(entry.key()) + " is 0, so a share of it is no range", "Give [low, high]");
        } else if (!text.isEmpty()) {
            entry.fault(
                    Wording.quote(text) + " is not a range", "Write a percentage such as 20% or 2.5%, or [low, high]");
        }
        return new double[0];
    }
}
