package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** How a controller fared on the plants of a sweep. Immutable. */
public final class SweepResult {
    /** A failure is worse than a passed limit, which is worse than any error; an early failure is the worst. */
    static final Comparator<Trial> BADNESS = Comparator.comparing((Trial trial) -> !trial.ok())
            .thenComparingDouble(trial -> -trial.endTime())
            .thenComparing(trial -> !trial.acceptable())
            .thenComparingDouble(trial -> trial.integralError().orElse(0));

    private final Rig rig;
    private final Mode mode;
    private final List<String> parameters;
    private final List<Trial> trials;
    private final Envelope envelope;

    SweepResult(Rig rig, Mode mode, List<String> parameters, List<Trial> trials, Envelope envelope) {
        this.rig = rig;
        this.mode = mode;
        this.parameters = parameters;
        this.trials = trials;
        this.envelope = envelope;
    }

    /** Returns the model, the design and the limits. */
    public Rig rig() {
        return rig;
    }

    /** Returns which run was swept. */
    public Mode mode() {
        return mode;
    }

    /** Returns the uncertain parameters. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns one row for each plant, the corners first. */
    public List<Trial> trials() {
        return trials;
    }

    /** Returns how many runs reached their end, and so stayed in their funnels. */
    public int inFunnel() {
        return (int) trials.stream().filter(Trial::ok).count();
    }

    /** Returns how many of those also stayed within the limits. */
    public int withinLimits() {
        return (int) trials.stream().filter(Trial::acceptable).count();
    }

    /** Returns the plant that failed first or, if none did, passed a limit or had the largest cumulative error. */
    public Trial worst() {
        return Collections.max(trials, BADNESS);
    }

    /** Returns the {@code plant} line that gives the worst plant again, with the experiment's other changes kept. */
    public String worstPlantYaml() {
        Map<String, Double> changes = new LinkedHashMap<>(worst().parameters());
        List<String> names = rig.model().signature().parameters();
        double[] wanted = rig.plant().with(changes).parameterValues();
        for (int i = 0; i < names.size(); i++) {
            Mechanism sofar = rig.model().with(changes);
            if (sofar.parameterValues()[i] != wanted[i]) {
                changes.put(names.get(i), wanted[i]);
            }
        }
        return "plant: " + Trial.yaml(changes);
    }

    /**
     * Returns, largest first, the share of the spread in cumulative error that each parameter explains by itself. It is
     * empty if there are too few plants, or no spread.
     */
    public Map<String, Double> influence() {
        return Influence.of(parameters, trials);
    }

    /** Returns the bounds of the errors and inputs over time. */
    public Envelope envelope() {
        return envelope;
    }

    /** Writes {@code sweep.csv}. A failure leaves an earlier file whole. */
    public void writeCsv(Path file) throws IOException {
        AtomicFile.write(file, this::writeCsv);
    }

    /** Writes the text of {@code sweep.csv}. A figure that a plant does not have is an empty field. */
    public void writeCsv(Writer out) throws IOException {
        List<String> inputs = rig.model().signature().inputs();
        List<String> header = new ArrayList<>(parameters);
        header.addAll(List.of("status", "within_limits", "integral_error", "peak_error", "peak_funnel_ratio"));
        inputs.forEach(input -> header.add("peak_" + input));
        header.add("message");
        out.write(header.stream().map(Text::csvField).collect(Collectors.joining(",", "", "\n")));
        for (Trial trial : trials) {
            List<String> fields = new ArrayList<>();
            trial.parameters().values().forEach(value -> fields.add(value.toString()));
            fields.addAll(List.of(trial.status().label(), String.valueOf(trial.acceptable())));
            fields.addAll(
                    List.of(field(trial.integralError()), field(trial.peakError()), field(trial.peakFunnelRatio())));
            for (int i = 0; i < inputs.size(); i++) {
                fields.add(
                        trial.peakInput().isEmpty()
                                ? ""
                                : trial.peakInput().get(i).toString());
            }
            fields.add(Text.csvField(trial.message()));
            out.write(String.join(",", fields) + "\n");
        }
    }

    private static String field(OptionalDouble value) {
        return value.isPresent() ? Double.toString(value.getAsDouble()) : "";
    }
}
