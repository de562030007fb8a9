package dev.undershoot.report.run;

import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.run.VerdictBox.Tone;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What happened, in a few sentences: first the error, in the words that the console uses too, and the worst first. */
final class RunVerdict {
    private static final int MOST_CHANGES = 8;

    private RunVerdict() {}

    static VerdictBox of(Outcome outcome) {
        List<String> headlines = new ArrayList<>();
        List<String> details = new ArrayList<>();
        outcome.failure().ifPresent(failure -> {
            headlines.add(FailureSection.headline(failure));
            details.add(Text.sentence(failure.message()));
        });
        Optional<Mode> leading = leading(outcome);
        leading.map(mode -> tracking(outcome, mode))
                .filter(text -> !text.isEmpty())
                .ifPresent(headlines::add);
        outcome.runs().forEach((mode, run) -> {
            if (!run.ok()) {
                headlines.add("The " + mode.label() + " run " + run.status().phrase() + " at t\u00a0=\u00a0"
                        + Numbers.brief(run.failedAt()) + "\u00a0s.");
                details.add(
                        (outcome.runs().size() > 1 ? "(" + mode.label() + ") " : "") + Text.sentence(run.message()));
            }
        });
        List<String> passed = limitsPassed(outcome);
        headlines.addAll(passed);
        if (headlines.isEmpty()) {
            headlines.add(success(outcome));
        }
        graveNotices(outcome).forEach(notice -> details.add(Text.sentence(notice)));
        outcome.rig()
                .controlDesign()
                .flatMap(ControlDesign::margins)
                .ifPresent(margins -> details.add(
                        margins.sentence(outcome.rig().model().signature().inputs())));
        details.add(ranking(outcome) + (outcome.runs().isEmpty() ? "" : plant(outcome.rig())));
        details.add(structure(outcome));
        boolean noted =
                leading.filter(mode -> !outcome.run(mode).notices().isEmpty()).isPresent();
        boolean judged = outcome.runs().keySet().stream().anyMatch(Mode::hasFeedback)
                || !outcome.rig().accuracy().isEmpty();
        return new VerdictBox(
                Tone.of(
                        outcome.ok(),
                        noted || !passed.isEmpty() || instability(outcome).isPresent(),
                        judged),
                String.join(" ", headlines),
                details);
    }

    /** Returns those of the outcome's notices that are about a run or an unstable design. */
    static List<String> graveNotices(Outcome outcome) {
        List<String> findings = new ArrayList<>(instability(outcome).stream().toList());
        outcome.runs().values().forEach(run -> findings.addAll(run.notices()));
        return outcome.notices().stream()
                .filter(notice -> findings.stream().anyMatch(notice::contains))
                .toList();
    }

    private static Optional<String> instability(Outcome outcome) {
        return outcome.rig().controlDesign().flatMap(ControlDesign::instability);
    }

    /** Returns the run to speak of first: one that failed, or else the one with the most control. */
    private static Optional<Mode> leading(Outcome outcome) {
        return outcome.runs().keySet().stream()
                .min(Comparator.comparing((Mode mode) -> outcome.run(mode).ok())
                        .thenComparing(Comparator.naturalOrder()));
    }

    private static String tracking(Outcome outcome, Mode mode) {
        String error = outcome.run(mode).headline();
        String lead = outcome.ok() ? "The " + mode.label() + " run is ok: " : "In the " + mode.label() + " run, ";
        return error.isEmpty() ? "" : lead + error + ".";
    }

    private static List<String> limitsPassed(Outcome outcome) {
        List<String> sentences = new ArrayList<>();
        outcome.runs().forEach((mode, run) -> {
            List<String> passed = outcome.rig().limitsPassed(run);
            if (!passed.isEmpty()) {
                sentences.add("The " + mode.label() + " run passed the limit of " + String.join(", ", passed) + ".");
            }
        });
        return sentences;
    }

    private static String success(Outcome outcome) {
        int count = outcome.runs().size();
        String subject = count == 1
                ? "The " + outcome.rig().modes().get(0).label() + " run " + Run.Status.OK.phrase()
                : (count == 2 ? "Both" : "All " + count) + " runs reached their end";
        return subject + ".";
    }

    private static String ranking(Outcome outcome) {
        Mode best = null;
        Mode second = null;
        for (Mode mode : outcome.runs().keySet()) {
            if (error(outcome, mode) < (best == null ? Double.MAX_VALUE : error(outcome, best))) {
                second = best;
                best = mode;
            } else if (error(outcome, mode) < (second == null ? Double.MAX_VALUE : error(outcome, second))) {
                second = mode;
            }
        }
        if (best == null || second == null) {
            return "";
        }
        String error = Numbers.brief(error(outcome, best));
        double share = error(outcome, best) / error(outcome, second);
        String margin = share < 0.01 || !(share < 0.99)
                ? "against " + Numbers.brief(error(outcome, second)) + " in"
                : Numbers.percent(1 - share) + " less than in";
        return "The " + best.label() + " run has the least cumulative error: " + error + ", " + margin + " the "
                + second.label() + " run. ";
    }

    private static double error(Outcome outcome, Mode mode) {
        Run run = outcome.run(mode);
        return run.ok() ? run.integralError().orElse(Double.NaN) : Double.NaN;
    }

    private static String plant(Rig rig) {
        if (!rig.plant().signature().equals(rig.model().signature())) {
            return "The plant is another model, " + rig.plant().signature().name() + ".";
        }
        List<String> names = rig.model().signature().parameters();
        double[] modelled = rig.model().parameterValues();
        double[] simulated = rig.plant().parameterValues();
        List<String> changes = new ArrayList<>();
        for (int i = 0; i < modelled.length; i++) {
            if (modelled[i] != simulated[i]) {
                changes.add(
                        names.get(i) + " is " + Numbers.brief(simulated[i]) + ", not " + Numbers.brief(modelled[i]));
            }
        }
        if (changes.isEmpty()) {
            return rig.inverse().isPresent() ? "The plant equals the model." : "";
        }
        int more = changes.size() - MOST_CHANGES;
        return "The plant differs from the model: "
                + String.join("; ", changes.subList(0, Math.min(changes.size(), MOST_CHANGES)))
                + (more > 0 ? "; and " + more + " more." : ".");
    }

    private static String structure(Outcome outcome) {
        Signature signature = outcome.rig().model().signature();
        return outcome.internalDynamics().isEmpty()
                ? ""
                : "Relative degree " + Numbers.degrees(signature.relativeDegree()) + ". "
                        + outcome.internalDynamics().get().verdict();
    }
}
