package dev.undershoot.report.plot;

import dev.undershoot.report.page.Html;
import dev.undershoot.runtime.text.Json;
import java.util.Locale;

/**
 * How a series is drawn and named. The colours are Okabe and Ito's, which colour-blind readers can tell apart.
 *
 * @param label the text in the legend
 * @param run the run whose switch hides the series, or empty
 */
public record Pen(String label, String colour, Stroke stroke, String run) {
    public static final String BLUE = "#0072b2";
    public static final String VERMILION = "#d55e00";
    public static final String GREEN = "#009e73";
    public static final String PURPLE = "#cc79a7";
    public static final String ORANGE = "#e69f00";
    static final String BLACK = "#1a1a1a";
    public static final String GREY = "#78828c";
    public static final Pen REFERENCE = new Pen("reference", BLACK, Stroke.DASHED, "");

    /** The kinds of line and of mark. */
    public enum Stroke {
        SOLID,
        DASHED,
        DOTTED,
        BAND,
        DOT,
        RING,
        CROSS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns the pen's entry in a legend. */
    public String key() {
        return "<span class=\"key\"><i class=\"" + stroke.label() + "\" style=\"color:" + colour + "\"></i>"
                + Html.escape(label) + "</span>";
    }

    Json json() {
        return new Json()
                .put("label", label)
                .put("colour", colour)
                .put("stroke", stroke.label())
                .put("run", run);
    }
}
