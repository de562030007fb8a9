package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What happened, in a few sentences, the worst first. */
final class VerdictBox {
    private static final int MOST_CHANGES = 8;

    private VerdictBox() {}

    static String html(Outcome outcome) {
        List<String> headlines = new ArrayList<>();
        List<String> details = new ArrayList<>();
        for (Map.Entry<Mode, Run> entry : outcome.runs().entrySet()) {
            Run run = entry.getValue();
            if (!run.ok()) {
                headlines.add("The " + entry.getKey().label() + " run " + ending(run.status()) + " at t\u00a0=\u00a0"
                        + Numbers.brief(run.endTime()) + "\u00a0s.");
                details.add((outcome.runs().size() > 1 ? "(" + entry.getKey().label() + ") " : "") + run.message());
            }
        }
        for (Map.Entry<Mode, Run> entry : outcome.runs().entrySet()) {
            List<String> passed = outcome.rig().limitsPassed(entry.getValue());
            if (!passed.isEmpty()) {
                headlines.add("The " + entry.getKey().label() + " run passed the limit of " + String.join(", ", passed)
                        + ".");
            }
        }
        String tone = !outcome.ok() ? "bad" : headlines.isEmpty() ? "good" : "doubtful";
        if (headlines.isEmpty()) {
            headlines.add(success(outcome));
        }
        details.add(ranking(outcome) + plant(outcome.rig()));
        details.add(structure(outcome));
        return box(tone, String.join(" ", headlines), details);
    }

    static String box(String tone, String headline, List<String> details) {
        StringBuilder out = new StringBuilder(Html.element("p", "headline", Html.escape(headline)));
        for (String detail : details) {
            out.append(detail.isEmpty() ? "" : Html.paragraph(detail));
        }
        return Html.element("section", "verdict " + tone, out.toString());
    }

    static String ending(Run.Status status) {
        return switch (status) {
            case OK -> "reached its end";
            case STARTED_OUTSIDE_FUNNEL -> "started outside its funnel";
            case LEFT_FUNNEL -> "left its funnel";
            case SOLVER_FAILED -> "could not be integrated";
            default -> status.label().replace('_', ' ');
        };
    }

    private static String success(Outcome outcome) {
        boolean feedback = outcome.rig().design().isPresent();
        int count = outcome.runs().size();
        String subject = count == 1
                ? "The " + outcome.rig().modes().get(0).label() + " run reached its end"
                : (count == 2 ? "Both" : "All " + count) + " runs reached their end";
        return subject + (feedback ? ", and the feedback kept every error level inside its funnel." : ".");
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
        if (best == null) {
            return "";
        }
        String error = Numbers.brief(error(outcome, best));
        if (second == null) {
            return "The " + best.label() + " run's cumulative error is " + error + ". ";
        }
        double share = error(outcome, best) / error(outcome, second);
        String margin = share < 0.01 || !(share < 0.99)
                ? "against " + Numbers.brief(error(outcome, second)) + " in"
                : Numbers.percent(1 - share) + " less than in";
        return "The " + best.label() + " run has the least cumulative error: " + error + ", " + margin + " the "
                + second.label() + " run. ";
    }

    private static double error(Outcome outcome, Mode mode) {
        return outcome.run(mode).integralError().orElse(Double.NaN);
    }

    private static String plant(Rig rig) {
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
