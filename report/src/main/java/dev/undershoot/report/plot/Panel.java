package dev.undershoot.report.plot;

import dev.undershoot.report.page.Html;
import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One pair of axes with its series. */
public final class Panel {
    private static final Pen PREACTUATION = new Pen("pre-actuation", "#f0e442", Pen.Stroke.BAND, "");

    private final String xLabel;
    private final String yLabel;
    private final String kind;
    private final List<Json> series = new ArrayList<>();
    private final List<Json> shades = new ArrayList<>();
    private final List<Pen> pens = new ArrayList<>();
    private final Json json = new Json().put("series", series);

    private boolean early;

    private Panel(String kind, String xLabel, String yLabel) {
        this.kind = kind;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        json.put("kind", kind);
    }

    /** Starts a plot against time, which shares its zoom and its cursor with the others. The label is markup. */
    public static Panel overTime(String label) {
        return new Panel("time", "<math><mi>t</mi></math> [s]", label);
    }

    /** Starts a plot of one quantity against another. */
    public static Panel plane(String xLabel, String yLabel) {
        return new Panel("plane", xLabel, yLabel);
    }

    /** Starts a panel that the animation's player fills. */
    public static Panel animation(String xLabel, String yLabel, Json scene) {
        return new Panel("animation", xLabel, yLabel).set("scene", scene);
    }

    public Panel line(Pen pen, Timeline times, double[] values) {
        early |= times.early();
        return add(pen, times.series(pen, values));
    }

    /** Fills the space between two series. An infinite bound runs off the panel. */
    public Panel band(Pen pen, Timeline times, double[] low, double[] high) {
        early |= times.early();
        return add(pen, times.series(pen, high).put("low", times.column(low)));
    }

    /** Adds a curve in the plane, with a mark that follows the shared cursor. */
    public Panel curve(Pen pen, PackedNumbers columns, Thinning thinning, double[] times, double[] x, double[] y) {
        int[] rows = thinning.rows(x, y);
        return add(
                pen,
                pen.json()
                        .put("t", columns.addExactly(select(times, rows)))
                        .put("x", columns.add(select(x, rows)))
                        .put("y", columns.add(select(y, rows))));
    }

    public Panel marks(Pen pen, PackedNumbers columns, double[] x, double[] y) {
        return x.length == 0
                ? this
                : add(pen, pen.json().put("x", columns.add(x)).put("y", columns.add(y)));
    }

    /** Draws a bound at each finite height. Those far beyond the series stay out of view, and the panel says so. */
    public Panel bounds(String label, double... heights) {
        double[] finite = Arrays.stream(heights).filter(Double::isFinite).toArray();
        return finite.length == 0
                ? this
                : explain(new Pen(label, Pen.BLACK, Pen.Stroke.DOTTED, ""))
                        .set("bounds", finite)
                        .set("boundLabel", label);
    }

    /** Shades spans of time, each a start and an end. */
    public Panel shade(Pen pen, List<double[]> spans) {
        if (!spans.isEmpty()) {
            shades.add(pen.json().put("spans", spans));
            explain(pen).set("shades", shades);
        }
        return this;
    }

    public Panel logarithmic() {
        return set("logarithmic", true);
    }

    /** Keeps bands from widening the axis beyond a magnitude. */
    public Panel bandsUpTo(double magnitude) {
        return set("bandsUpTo", magnitude);
    }

    /** Takes the panel out of the shared zoom, because it spans other times. */
    public Panel alone() {
        return set("alone", true);
    }

    /** Gives both axes one scale. */
    public Panel isometric() {
        return set("isometric", true);
    }

    /** Centres the origin and shades the right half. */
    Panel complex() {
        return set("complex", true);
    }

    /** Puts a pen in the legend, for what a script draws by itself. */
    public Panel explain(Pen pen) {
        pens.add(pen);
        return this;
    }

    List<Pen> pens() {
        List<Pen> all = new ArrayList<>(pens);
        if (early) {
            all.add(PREACTUATION);
        }
        return all;
    }

    Json json() {
        return json.put("early", early);
    }

    String html(int index) {
        return "<div class=\"panel " + kind + "\" data-panel=\"" + index + "\">"
                + Html.element("div", "y-label", Html.element("span", yLabel))
                + Html.element("div", "canvas", "")
                + Html.element("div", "x-label", xLabel) + "</div>\n";
    }

    private Panel add(Pen pen, Json data) {
        series.add(data);
        return explain(pen);
    }

    private Panel set(String key, Object value) {
        json.put(key, value);
        return this;
    }

    private static double[] select(double[] values, int[] rows) {
        double[] selected = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = values[rows[i]];
        }
        return selected;
    }
}
