package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Run;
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
    /** From the worst: an early failure, a later one, a missed accuracy, a passed limit, a large error. */
    static final Comparator<Trial> BADNESS = Comparator.comparing((Trial trial) -> !trial.keptTrack())
            .thenComparingDouble(trial -> trial.keptTrack() ? 0 : -trial.failedAt())
            .thenComparingDouble(trial -> trial.tracking().stream()
                    .mapToDouble(error -> error.accurate() ? 0 : error.peak() / error.accuracy())
                    .max()
                    .orElse(0))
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

    /** Returns how many runs reached their end and kept track, accurately enough or not. */
    public int keptTrack() {
        return (int) trials.stream().filter(Trial::keptTrack).count();
    }

    /** Returns how many runs are ok: they reached their end within any funnels, kept track and met the accuracy. */
    public int inFunnel() {
        return (int) trials.stream().filter(Trial::ok).count();
    }

    /** Returns how many of those also stayed within the limits. */
    public int withinLimits() {
        return (int) trials.stream().filter(Trial::acceptable).count();
    }

    /** Returns the plant that failed first or, if none did, missed the accuracy, passed a limit or had the largest cumulative error. */
    public Trial worst() {
        return Collections.max(trials, BADNESS);
    }

    /** Returns the plants in that order, from the worst to the best. */
    public List<Trial> worstFirst() {
        return trials.stream().sorted(BADNESS.reversed()).toList();
    }

    /** Returns, for each output, the largest error on any plant that kept track. */
    public List<OutputError> tracking() {
        Map<String, OutputError> largest = new LinkedHashMap<>();
        trials.stream()
                .filter(Trial::keptTrack)
                .flatMap(trial -> trial.tracking().stream())
                .forEach(error -> largest.merge(error.output(), error, (a, b) -> b.peak() > a.peak() ? b : a));
        return List.copyOf(largest.values());
    }

    /** Returns one or two sentences, without the last full stop: how many plants are ok, and the worst error. */
    public String headline() {
        StringBuilder text = new StringBuilder(
                inFunnel() + " of " + Text.count(trials.size(), "plant") + (inFunnel() == 1 ? " is ok" : " are ok"));
        for (Run.Status status : Run.Status.values()) {
            long count =
                    trials.stream().filter(trial -> trial.status() == status).count();
            if (status != Run.Status.OK && count > 0) {
                text.append(", ")
                        .append(count)
                        .append(' ')
                        .append(count == 1 ? status.phrase() : status.phrase().replace(" its ", " their "));
            }
        }
        OutputError.worst(tracking())
                .ifPresent(error -> text.append(
                                keptTrack() < trials.size() ? ". On those that kept track, " : ". At worst, ")
                        .append(error.describe()));
        return text.toString();
    }

    /** Returns the notices of the worst plant that has any, and on how many plants there are some. */
    public List<String> notices() {
        List<Trial> noted = trials.stream()
                .filter(trial -> trial.keptTrack() && !trial.notices().isEmpty())
                .toList();
        return noted.stream()
                .max(BADNESS)
                .map(trial -> List.of(noted.size() + " of " + Text.count(trials.size(), "plant")
                        + " got a notice. With " + trial.yaml() + ": " + String.join(". ", trial.notices())))
                .orElse(List.of());
    }

    /** Returns the {@code plant} line that gives the worst plant again, with the experiment's other changes kept. */
    public String worstPlantYaml() {
        Map<String, Double> changes = new LinkedHashMap<>(worst().parameters());
        List<String> names = rig.plant().signature().parameters();
        double[] wanted = rig.plant().with(changes).parameterValues();
        // What a plant of another structure had before its own changes is not known here; the scenario keeps those.
        boolean sameModel = names.equals(rig.model().signature().parameters());
        double[] sofar = sameModel ? rig.model().with(changes).parameterValues() : wanted;
        for (int i = 0; i < names.size(); i++) {
            if (sofar[i] != wanted[i]) {
                changes.put(names.get(i), wanted[i]);
                sofar = rig.model().with(changes).parameterValues();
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
