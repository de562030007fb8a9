package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The coordinates and velocities within their limits, and the forces that hold the mechanism together. */
final class StateFigures {
    /** A reaction this much smaller than the largest is rounding, as across the plane of a planar mechanism. */
    private static final double NEGLIGIBLE = 1e-12;

    private final PlottedRuns runs;
    private final Mechanism moved;

    /** Takes the mechanism whose states the runs hold. */
    StateFigures(PlottedRuns runs, Mechanism moved) {
        this.runs = runs;
        this.moved = moved;
    }

    String html() {
        return coordinates("") + velocities("") + multipliers() + reactions();
    }

    /** Takes how the figure's title ends. */
    String coordinates(String whose) {
        List<Panel> panels = runs.panels(Quantity.Q);
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).bounds("range", moved.lowerBounds()[i], moved.upperBounds()[i]);
        }
        return runs.figures.figure("Coordinates" + whose, "", panels);
    }

    String velocities(String whose) {
        List<Panel> panels = runs.panels(Quantity.V);
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).bounds("speed limit", -moved.speedLimits()[i], moved.speedLimits()[i]);
        }
        return runs.figures.figure("Velocities" + whose, "", panels);
    }

    private String multipliers() {
        Signature signature = moved.signature();
        List<Panel> panels = new ArrayList<>();
        List<String> meanings = new ArrayList<>();
        for (Quantity quantity : List.of(Quantity.MU, Quantity.LAMBDA)) {
            boolean rolling = quantity == Quantity.MU;
            List<String> rows = rolling ? signature.velocityConstraints() : signature.constraints();
            for (int i = 0; i < runs.size(quantity); i++) {
                String label = Labels.indexed(rolling ? "μ" : "λ", i + 1);
                panels.add(runs.draw(Panel.overTime(label), quantity, i));
                meanings.add(label + " is the force that holds " + Html.element("code", Html.escape(rows.get(i))));
            }
        }
        return runs.figures.figure("Multipliers", String.join("; ", meanings) + ".", panels);
    }

    private String reactions() {
        List<String> names = runs.names(Quantity.REACTION);
        double largest = 0;
        for (int i = 0; i < names.size(); i++) {
            largest = Math.max(largest, runs.peak(Quantity.REACTION, i));
        }
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (runs.peak(Quantity.REACTION, i) > NEGLIGIBLE * largest) {
                panels.add(runs.draw(Panel.overTime(Html.escape(names.get(i))), Quantity.REACTION, i));
            }
        }
        return runs.figures.figure(
                "Joint reactions",
                "What each joint, loop and contact passes to its body, in the world's axes: forces in N and torques in"
                        + " N m." + (panels.size() < names.size() ? " Those that stay zero are left out." : ""),
                panels);
    }
}
