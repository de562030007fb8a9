package dev.undershoot.cli.console;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.experiment.Failure;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** What {@code run} tells a person. */
public final class RunSummary {
    private static final String ABSENT = "-";

    private final Outcome outcome;
    private final Rig rig;
    private final Signature signature;

    public RunSummary(Outcome outcome) {
        this.outcome = outcome;
        rig = outcome.rig();
        signature = rig.model().signature();
    }

    public String text() {
        return Stream.of(
                        verdicts(),
                        model() + rig.inverse().map(this::inverse).orElse(""),
                        runs(),
                        rig.controlDesign()
                                .map(design -> DesignSummary.text(design, signature))
                                .orElse(""),
                        limits() + notices(),
                        design())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** Returns one message for each cause of failure, with the runs that it ended. */
    public List<String> failures() {
        Map<String, List<String>> runsByCause = new LinkedHashMap<>();
        outcome.runs().forEach((mode, run) -> {
            if (!run.ok()) {
                runsByCause
                        .computeIfAbsent(run.message(), cause -> new ArrayList<>())
                        .add(mode.label());
            }
        });
        Stream<String> ofRuns = runsByCause.entrySet().stream()
                .map(failure -> "The " + Text.listed(failure.getValue())
                        + (failure.getValue().size() > 1 ? " runs" : " run") + " failed. " + failure.getKey());
        return Stream.concat(outcome.failure().map(Failure::message).stream(), ofRuns)
                .toList();
    }

    /** What a user asks first: whether it worked, and how far off it was. */
    private String verdicts() {
        StringBuilder text = new StringBuilder();
        outcome.failure()
                .ifPresent(failure -> text.append(
                        switch (failure.stage()) {
                            case REFERENCE -> "There is no controller: the model cannot take the reference.\n";
                            case INVERSION -> "There is no controller: the inversion failed.\n";
                            case DESIGN -> "There is no feedback: its design failed.\n";
                        }));
        outcome.runs()
                .forEach((mode, run) -> text.append(TextLayout.paragraph("The " + mode.label() + " run "
                        + (run.ok() && mode.hasFeedback()
                                ? "is ok"
                                : run.status().phrase())
                        + (run.headline().isEmpty() ? "" : ": " + run.headline()) + ".")));
        return text.toString();
    }

    private String model() {
        String sizes = signature.name() + ": "
                + Text.count(signature.coordinates().size(), "coordinate") + ", "
                + Text.count(signature.multiplierCount(), "constraint") + ", "
                + Text.count(signature.inputs().size(), "input")
                + (signature.trackable() ? ", relative degree " + signature.relativeDegree() : "");
        return TextLayout.paragraph(sizes)
                + outcome.internalDynamics().map(RunSummary::zeros).orElse("");
    }

    private static String zeros(InternalDynamics internal) {
        String zeros = internal.zeros().stream()
                .filter(zero -> zero.getImaginary() >= 0)
                .map(RunSummary::withConjugate)
                .collect(Collectors.joining(", "));
        return TextLayout.paragraph(internal.verdict())
                + (zeros.isEmpty() ? "" : TextLayout.paragraph("Zeros: " + zeros));
    }

    private static String withConjugate(Complex zero) {
        return Text.exact(Text.round(zero.getReal(), 6))
                + (zero.getImaginary() == 0 ? "" : " ± " + Text.exact(Text.round(zero.getImaginary(), 6)) + "i");
    }

    private String inverse(Inverse inverse) {
        double[] early = inverse.preactuation();
        String amount = Text.assignments(signature.inputs(), early);
        String preactuation;
        if (Vectors.largest(early) == 0) {
            preactuation = "no pre-actuation";
        } else if (inverse.start() < 0) {
            preactuation = "pre-actuation from t = " + Text.brief(inverse.start()) + " s, up to " + amount;
        } else {
            preactuation = "the runs start at t = 0, and leave out a pre-actuation of up to " + amount;
        }
        String quality = inverse.method() == InversionMethod.EXACT
                ? "residual " + Text.rounded(inverse.residual(), 2)
                : "optimal, within " + Text.rounded(inverse.pathError(), 2) + " of the path";
        String timing = inverse.timeScale() == 1
                ? ""
                : TextLayout.paragraph("Fastest timing: all times are multiplied by " + Text.brief(inverse.timeScale())
                        + ", so the runs end at t = " + Text.brief(inverse.duration()) + " s");
        return TextLayout.paragraph("Inverse: " + quality + "; " + preactuation) + timing;
    }

    /** A column for each run, since there are at most four runs but any number of inputs. */
    private String runs() {
        if (outcome.runs().isEmpty()) {
            return "";
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("run", outcome.runs().keySet().stream().map(Mode::label)));
        rows.add(row(
                "status",
                outcome.runs().values().stream().map(run -> run.status().label())));
        figure(rows, "cumulative error", Run::integralError);
        figure(rows, "cumulative task error", Run::integralTaskError);
        figure(rows, "peak error", Run::peakError);
        if (signature.outputs().size() > 1) {
            signature.outputs().forEach(output -> errorOf(output, rows));
        }
        figure(rows, "final error", Run::finalError);
        figure(rows, "peak funnel ratio", Run::peakFunnelRatio);
        for (String input : signature.inputs()) {
            figure(rows, "peak " + input, run -> OptionalDouble.of(peak(run, input)));
            cells(rows, "  clipped", run -> clipped(run, input));
        }
        if (signature.multiplierCount() > 0) {
            figure(rows, "constraint drift", run -> OptionalDouble.of(Text.round(run.constraintDrift(), 2)));
        }
        return TextLayout.table(rows);
    }

    private void errorOf(String output, List<List<String>> rows) {
        cells(
                rows,
                "  of " + output,
                run -> run.tracking().stream()
                        .filter(error -> error.output().equals(output))
                        .findFirst()
                        .map(error -> Text.brief(error.peak())
                                + (error.share().isPresent()
                                        ? " (" + percent(error.share().getAsDouble()) + ")"
                                        : "")));
    }

    private Optional<String> clipped(Run run, String input) {
        double[] shares = run.saturated();
        double share = shares.length == 0 ? 0 : shares[signature.inputs().indexOf(input)];
        return share > 0 ? Optional.of(percent(share) + " of the time") : Optional.empty();
    }

    private static String percent(double share) {
        return Text.rounded(100 * share, 2) + " %";
    }

    private void figure(List<List<String>> rows, String name, Function<Run, OptionalDouble> figure) {
        cells(
                rows,
                name,
                run -> figure.apply(run).stream().mapToObj(Text::brief).findFirst());
    }

    /** Adds a row, unless no run has anything to put in it. */
    private void cells(List<List<String>> rows, String name, Function<Run, Optional<String>> cell) {
        List<Optional<String>> cells =
                outcome.runs().values().stream().map(cell).toList();
        if (cells.stream().anyMatch(Optional::isPresent)) {
            rows.add(row(name, cells.stream().map(text -> text.orElse(ABSENT))));
        }
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }

    private double peak(Run run, String input) {
        return run.peakInput()[signature.inputs().indexOf(input)];
    }

    private String limits() {
        StringBuilder text = new StringBuilder();
        outcome.runs().forEach((mode, run) -> {
            for (String input : rig.limitsPassed(run)) {
                text.append(TextLayout.paragraph("Limit passed: in the " + mode.label() + " run, " + input + " reaches "
                        + Text.brief(peak(run, input)) + " where "
                        + Text.brief(rig.limits().getOrDefault(input, 0.0)) + " is allowed."));
            }
        });
        return text.toString();
    }

    private String notices() {
        return outcome.notices().stream().map(TextLayout::notice).collect(Collectors.joining());
    }

    private String design() {
        return rig.controlDesign()
                .filter(ControlDesign::automatic)
                .map(design -> "The feedback was designed automatically. To keep or change it, paste this into the"
                        + " scenario:\n\n" + design.yaml())
                .orElse("");
    }
}
