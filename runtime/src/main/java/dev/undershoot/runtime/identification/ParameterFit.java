package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.text.Json;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.stream.Stream;

/** What an {@link Identification} found. Immutable. */
public final class ParameterFit {
    private static final int FORMAT = 1;

    private final Mechanism model;
    private final List<Estimate> parameters;
    private final List<Estimate> combinations;
    private final List<double[]> ranges;
    private final Validation validation;
    private final boolean settled;
    private final List<String> notices;

    ParameterFit(
            Mechanism model,
            List<Estimate> parameters,
            List<Estimate> combinations,
            List<double[]> ranges,
            Validation validation,
            boolean settled,
            List<String> notices) {
        this.model = model;
        this.parameters = List.copyOf(parameters);
        this.combinations = List.copyOf(combinations);
        this.ranges = ranges;
        this.validation = validation;
        this.settled = settled;
        this.notices = List.copyOf(notices);
    }

    /** Returns the model with the fitted values. */
    public Mechanism model() {
        return model.copy();
    }

    /** Returns the fitted parameters, in the order in which they were named. */
    public List<Estimate> parameters() {
        return parameters;
    }

    /** Returns what the logs do determine of parameters that they cannot tell apart. */
    public List<Estimate> combinations() {
        return combinations;
    }

    /**
     * Returns a fitted parameter, or a combination, by name.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public Estimate get(String name) {
        List<Estimate> all =
                Stream.concat(parameters.stream(), combinations.stream()).toList();
        return all.stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " was not fitted. Choose from "
                        + all.stream().map(Estimate::name).toList()));
    }

    /** Returns the parameters that the logs do not determine. */
    public List<String> undetermined() {
        return parameters.stream()
                .filter(estimate -> !estimate.determined())
                .map(Estimate::name)
                .toList();
    }

    /** Returns the test on rows that were held out. */
    public Validation validation() {
        return validation;
    }

    /** Returns whether the search came to an end by itself. If not, the values are only the last that it reached. */
    public boolean settled() {
        return settled;
    }

    /** Returns the outcome in a sentence. */
    public String headline() {
        int open = undetermined().size();
        String count = open == 0
                ? parameters.size() == 1 ? "the parameter" : "all " + parameters.size() + " parameters"
                : open == parameters.size()
                        ? "no parameter by itself"
                        : parameters.size() - open + " of " + parameters.size() + " parameters";
        return !settled
                ? "The fit did not settle."
                : validation.poor()
                        ? "The fit is poor, so its values are rough."
                        : "The model follows the logs" + reservation() + ", and they determine " + count + ".";
    }

    private String reservation() {
        List<String> sensors = validation.inconclusive();
        return sensors.isEmpty() ? "" : " as far as the noise of " + Text.listed(sensors) + " lets one tell";
    }

    /** Returns what a user should know, in sentences, the worst first. */
    public List<String> notices() {
        return notices;
    }

    /** Returns a {@code parameters} block for a model or a scenario, and an {@code uncertain} block for a scenario. */
    public String yaml() {
        StringBuilder values = new StringBuilder("parameters:\n");
        StringBuilder uncertain = new StringBuilder();
        for (int i = 0; i < parameters.size(); i++) {
            Estimate estimate = parameters.get(i);
            String key = "  " + estimate.name() + ": ";
            values.append(key)
                    .append(estimate.written(estimate.value()))
                    .append(estimate.determined() ? "\n" : "  # undetermined: one of many values that fit\n");
            if (estimate.determined()) {
                uncertain.append(key + "[" + estimate.written(ranges.get(i)[0]) + ", "
                        + estimate.written(ranges.get(i)[1]) + "]\n");
            }
        }
        return values + (uncertain.isEmpty() ? "" : "uncertain:  # three deviations on either side\n" + uncertain);
    }

    /** Returns the text of {@code identify.json}. */
    public String json() {
        Json scores = new Json();
        for (Validation.Score score : validation.scores()) {
            scores.put(
                    score.sensor(),
                    new Json()
                            .put("motion", score.motion())
                            .put("noise", score.noise())
                            .put("error_before", score.errorBefore())
                            .put("error", score.error())
                            .put("share", score.share()));
        }
        return new Json()
                        .put("format", FORMAT)
                        .put("model", model.signature().name())
                        .put("status", !settled ? "not_settled" : validation.poor() ? "poor_fit" : "ok")
                        .put("parameters", json(parameters))
                        .put("undetermined", undetermined())
                        .put("combinations", json(combinations))
                        .put(
                                "validation",
                                new Json().put("segment", validation.segment()).put("sensors", scores))
                        .put("notices", Json.lines(notices))
                        .text()
                + "\n";
    }

    private static Json json(List<Estimate> estimates) {
        Json all = new Json();
        for (Estimate estimate : estimates) {
            all.put(
                    estimate.name(),
                    new Json()
                            .put("value", estimate.value())
                            .put("deviation", estimate.deviation())
                            .put("guess", estimate.guess()));
        }
        return all;
    }
}
