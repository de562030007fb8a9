package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.experiment.Failure;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.inversion.InversionFailure;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How far an experiment came before it found no feedforward or no feedback, and where it stopped. */
final class FailureSection {
    private static final String WHOSE = " of the inverse model";
    private static final Pen PLANNED = new Pen("inverse model", Pen.PURPLE, Pen.Stroke.SOLID, "inverse model");

    private final Outcome outcome;
    private final Failure failure;
    private final Optional<InversionFailure> inversion;
    private final Map<Pen, Trajectory> motion;

    FailureSection(Outcome outcome, Failure failure) {
        this.outcome = outcome;
        this.failure = failure;
        inversion = failure.cause() instanceof InversionFailure known ? Optional.of(known) : Optional.empty();
        motion = inversion
                .map(InversionFailure::reached)
                .or(outcome::inverseTrajectory)
                .map(reached -> Map.of(PLANNED, reached))
                .orElse(Map.of());
    }

    static String headline(Failure failure) {
        return switch (failure.stage()) {
            case REFERENCE -> "The mechanism could not be set on its path, so there is no controller.";
            case INVERSION -> "No feedforward was found, so there is no controller.";
            case DESIGN -> "The feedforward was found, but no feedback for it.";
        };
    }

    /** Returns the model's motion as far as it is known, or nothing. */
    Map<Pen, Trajectory> motion() {
        return motion;
    }

    /** Marks the time of the failure in every plot. */
    void mark(Figures figures) {
        inversion.ifPresent(stop -> figures.failure(PLANNED, stop.time()));
    }

    /** Returns the table of steps, each done, stopped or not reached. */
    String steps() {
        String where = inversion
                .map(stop -> " at t\u00a0=\u00a0" + Numbers.brief(stop.time()) + "\u00a0s, in " + stop.quantity())
                .orElse("");
        List<List<String>> rows = new ArrayList<>();
        for (Failure.Stage stage : Failure.Stage.values()) {
            String step =
                    switch (stage) {
                        case REFERENCE -> "The reference, and a pose at rest on its start";
                        case INVERSION -> "The feedforward";
                        case DESIGN -> "The feedback";
                    };
            int order = stage.compareTo(failure.stage());
            String stopped = Html.element("span", "bad", Html.escape("stopped" + where));
            rows.add(List.of(step, order < 0 ? "done" : order > 0 ? "not reached" : stopped));
        }
        return Html.table("numbers", List.of("Step", "Result"), rows);
    }

    /** Takes the {@link #motion}, ready to be drawn. */
    String figures(PlottedRuns plotted) {
        Figures figures = plotted.figures;
        InputFigures inputs = new InputFigures(plotted, outcome.rig());
        StateFigures states = new StateFigures(plotted, outcome.rig().model());
        return figures.figure("Outputs" + WHOSE, extent(), plotted.against(Quantity.OUTPUT, Quantity.REFERENCE))
                + figures.figure("Inputs" + WHOSE, "", inputs.panels())
                + states.coordinates(WHOSE)
                + (speed() > 0 ? states.velocities(WHOSE) : "");
    }

    /** Returns the share of the path's speed at which a motion was found. */
    private double speed() {
        return inversion.map(InversionFailure::speed).orElse(1.0);
    }

    private String extent() {
        double speed = speed();
        if (inversion.isEmpty()) {
            return "The motion that the feedback was to hold.";
        } else if (speed == 0) {
            return "No motion was found. These are the poses at rest along the path, as far as they exist.";
        }
        return speed < 1
                ? "The motion that was found at " + Numbers.percent(Math.floor(100 * speed) / 100)
                        + " of the speed, on the path's own times."
                : "As far as the inversion came.";
    }
}
