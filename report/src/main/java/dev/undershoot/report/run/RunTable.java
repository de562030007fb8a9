package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The table with a column for each run. */
final class RunTable {
    static final String PEAK_FUNNEL_RATIO = "Peak share of the funnel, " + Labels.FUNNEL_RATIO;

    private static final int MOST_INPUTS = 8;
    private static final int MOST_OUTPUTS = 4;

    private final Outcome outcome;
    private final List<List<String>> rows = new ArrayList<>();

    private RunTable(Outcome outcome) {
        this.outcome = outcome;
    }

    static String html(Outcome outcome, Labels labels) {
        if (outcome.runs().isEmpty()) {
            return "";
        }
        List<String> header = new ArrayList<>(List.of("Run"));
        List<String> status = new ArrayList<>(List.of("Status"));
        for (Mode mode : outcome.runs().keySet()) {
            header.add(PlottedRun.pen(mode, outcome.runs().size() == 1).key());
            status.add(status(outcome.run(mode)));
        }
        RunTable table = new RunTable(outcome);
        table.rows.add(status);
        table.outputs(labels);
        table.error("Cumulative error", Run::integralError);
        table.error("… in the task space", Run::integralTaskError);
        if (outcome.rig().model().signature().outputs().size() > 1) {
            table.error("Peak of " + Labels.ERROR_NORM, Run::peakError);
        }
        table.error("Final " + Labels.ERROR_NORM, Run::finalError);
        table.inputs(labels);
        table.row(PEAK_FUNNEL_RATIO, Run::peakFunnelRatio, false, Double.POSITIVE_INFINITY);
        if (outcome.rig().plant().signature().multiplierCount() > 0) {
            List<String> drift = new ArrayList<>(List.of("Constraint drift"));
            outcome.runs().values().forEach(run -> drift.add(Numbers.rough(run.constraintDrift())));
            table.rows.add(drift);
        }
        int inputs = outcome.rig().model().signature().inputs().size();
        String cut =
                "Of " + inputs + " inputs, the table has the " + MOST_INPUTS + " largest and any that passed a limit.";
        return Html.table("numbers", header, table.rows) + (inputs > MOST_INPUTS ? Html.aside(cut) : "");
    }

    /** Of many outputs, only the worst of each run gets a row. */
    private void outputs(Labels labels) {
        List<String> outputs = outcome.rig().model().signature().outputs();
        for (String output : outputs) {
            List<Optional<OutputError>> errors = outcome.runs().values().stream()
                    .map(run -> run.tracking().stream()
                            .filter(error -> error.output().equals(output))
                            .findFirst())
                    .toList();
            boolean worst = outcome.runs().values().stream()
                    .anyMatch(run -> run.worstError()
                            .filter(error -> error.output().equals(output))
                            .isPresent());
            if (errors.stream().anyMatch(Optional::isPresent) && (outputs.size() <= MOST_OUTPUTS || worst)) {
                List<String> cells = new ArrayList<>(List.of(peakErrorLabel(labels, outcome.rig(), output)));
                errors.forEach(error -> cells.add(error.map(RunTable::cell).orElse("–")));
                rows.add(cells);
            }
        }
    }

    static String status(Run run) {
        return run.ok() ? "ok" : Html.element("span", "bad", run.status().phrase());
    }

    static String peakErrorLabel(Labels labels, Rig rig, String output) {
        Double accuracy = rig.accuracy().get(output);
        return "Peak error of " + labels.axis(output)
                + (accuracy == null ? "" : ", accuracy " + Numbers.brief(accuracy));
    }

    static String peakInputLabel(Labels labels, Rig rig, String input) {
        Double limit = rig.limits().get(input);
        return "Peak of " + labels.input(input) + (limit == null ? "" : ", limit " + Numbers.brief(limit));
    }

    static String cell(OutputError error) {
        String peak = Numbers.brief(error.peak());
        String share = error.share().isPresent()
                ? Numbers.rough(100 * error.share().getAsDouble()) + "\u00a0% of the move"
                : "";
        return (error.accurate() ? peak : Html.element("span", "bad", peak)) + Html.element("small", share);
    }

    /** Of many inputs, only the largest and those past a limit get a row. */
    private void inputs(Labels labels) {
        List<String> inputs = outcome.rig().model().signature().inputs();
        double[] peaks = new double[inputs.size()];
        for (Run run : outcome.runs().values()) {
            for (int i = 0; i < peaks.length; i++) {
                peaks[i] = Math.max(peaks[i], run.peakInput()[i]);
            }
        }
        for (int i = 0; i < peaks.length; i++) {
            int input = i;
            int larger = 0;
            for (int other = 0; other < peaks.length; other++) {
                larger += peaks[other] > peaks[i] || (peaks[other] == peaks[i] && other < i) ? 1 : 0;
            }
            double limit = outcome.rig().limits().getOrDefault(inputs.get(i), Double.POSITIVE_INFINITY);
            if (larger < MOST_INPUTS || peaks[i] > limit) {
                String label = peakInputLabel(labels, outcome.rig(), inputs.get(i));
                row(label, run -> OptionalDouble.of(run.peakInput()[input]), false, limit);
            }
            if (outcome.runs().values().stream().anyMatch(run -> clipped(run, input) > 0)) {
                row(
                        "Time that " + labels.name(inputs.get(i)) + " is clipped [%]",
                        run -> OptionalDouble.of(100 * clipped(run, input)),
                        false,
                        Double.POSITIVE_INFINITY);
            }
        }
    }

    private static double clipped(Run run, int input) {
        return run.saturated().length == 0 ? 0 : run.saturated()[input];
    }

    private void error(String label, Function<Run, OptionalDouble> measure) {
        row(label, measure, outcome.runs().size() > 1, Double.POSITIVE_INFINITY);
    }

    private void row(String label, Function<Run, OptionalDouble> measure, boolean markBest, double limit) {
        double least = Double.POSITIVE_INFINITY;
        boolean applies = false;
        for (Run run : outcome.runs().values()) {
            applies |= measure.apply(run).isPresent();
            least = run.ok() ? Math.min(least, measure.apply(run).orElse(least)) : least;
        }
        List<String> cells = new ArrayList<>(List.of(label));
        for (Run run : outcome.runs().values()) {
            double value = measure.apply(run).orElse(Double.NaN);
            String text = Numbers.brief(measure.apply(run));
            String marked = markBest && value == least ? Html.element("b", text) : text;
            cells.add(value > limit ? Html.element("span", "bad", text) : marked);
        }
        if (applies) {
            rows.add(cells);
        }
    }
}
