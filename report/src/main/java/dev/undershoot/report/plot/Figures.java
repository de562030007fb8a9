package dev.undershoot.report.plot;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Page;
import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Numbers the figures of a page and collects their data. */
public final class Figures {
    private static final int MOST_UNFOLDED = 12;

    private final PackedNumbers columns = new PackedNumbers();
    private final List<Json> panels = new ArrayList<>();
    private final List<Json> failures = new ArrayList<>();
    private int count;

    /** Marks, in every plot over time, where a run failed. */
    public void failure(Pen run, double time) {
        failures.add(run.json().put("t", time));
    }

    /** Returns the place of the controls that all plots over time share. */
    public String toolbar(Thinning thinning) {
        String failed = failures.isEmpty() ? "" : "A dashed upright line marks a failure. ";
        return Html.element(
                "div",
                "toolbar",
                Html.element(
                        "span",
                        "aside",
                        "Drag across a plot to zoom them all; double-click to see the whole run. " + failed
                                + thinning.notice()));
    }

    public PackedNumbers columns() {
        return columns;
    }

    /** Returns a figure with one legend for all its panels, or nothing if there are none. The caption is markup. */
    public String figure(String title, String caption, List<Panel> content) {
        if (content.isEmpty()) {
            return "";
        }
        Set<String> keys = new LinkedHashSet<>();
        for (Panel panel : content) {
            for (Pen pen : panel.pens()) {
                keys.add(pen.key());
            }
        }
        int shown = Math.min(content.size(), MOST_UNFOLDED);
        String body = grid(content.subList(0, shown));
        if (shown < content.size()) {
            body += Html.folded(content.size() - shown + " more", grid(content.subList(shown, content.size())));
        }
        count++;
        String lead = Html.element("b", "Figure " + count + ". " + Html.escape(title) + ".");
        return Html.element(
                "figure",
                content.size() == 1 ? "single" : "wide",
                Html.element("div", "legend", String.join("", keys))
                        + body
                        + Html.element("figcaption", lead + " " + caption));
    }

    /** Puts the data of all figures so far, and the scripts that draw them, into the page. */
    public void attachTo(Page page) {
        if (panels.isEmpty()) {
            return;
        }
        page.uPlot();
        page.style("figures.css");
        page.block("columns", "application/octet-stream", columns.base64());
        page.data("figures", new Json().put("panels", panels).put("failures", failures));
        page.scripts("data.js", "svg.js", "axes.js", "time-plot.js", "plane-plot.js");
        page.scripts("camera.js", "shapes.js", "scene.js", "gauges.js", "player.js", "export.js", "main.js");
    }

    private String grid(List<Panel> content) {
        StringBuilder out = new StringBuilder();
        for (Panel panel : content) {
            out.append(panel.html(panels.size()));
            panels.add(panel.json());
        }
        boolean inThrees = content.size() == 3 || content.size() > 4;
        return Html.element("div", inThrees ? "panels threes" : "panels", out.toString());
    }
}
