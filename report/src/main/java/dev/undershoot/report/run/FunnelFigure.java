package dev.undershoot.report.run;

import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Every error level inside its funnel. */
final class FunnelFigure {
    private static final Pen FUNNEL = new Pen("funnel", Pen.GREY, Pen.Stroke.BAND, "");

    private static final int MOST_PANELS = 10;
    private static final int LARGEST = -1;

    private FunnelFigure() {}

    /** Takes the number of error levels of each new output. */
    static String html(PlottedRuns runs, List<Integer> degrees) {
        List<Panel> panels = new ArrayList<>();
        boolean merged = degrees.size() > 1 && runs.size(Quantity.NEW_OUTPUT_ERROR) > MOST_PANELS;
        for (PlottedRun longest : runs.longestWith(Quantity.LEVEL_WIDTH)) {
            int last = runs.size(Quantity.LEVEL_WIDTH) - 1;
            for (int level = 0; level < last && merged; level++) {
                panels.add(level(runs, longest, level, "|" + Labels.indexed("e", level) + "|", LARGEST));
            }
            for (int output = 0, component = 0; output < degrees.size() && !merged; output++) {
                for (int level = 0; level < degrees.get(output) - 1; level++) {
                    String index = (degrees.size() > 1 ? (output + 1) + "," : "") + level;
                    panels.add(level(runs, longest, level, Labels.indexed("e", index), component++));
                }
            }
            panels.add(level(runs, longest, last, Labels.LAST_LEVEL, LARGEST));
            Panel ratio = Panel.overTime(Labels.FUNNEL_RATIO).bounds("boundary", 1);
            panels.add(runs.draw(ratio, Quantity.FUNNEL_RATIO, 0));
        }
        String indices = degrees.size() > 1 ? " The indices count the output, and then the level." : "";
        String largest = merged ? " Below the last level, the largest magnitude among the outputs is shown." : indices;
        return runs.figures.figure(
                "Error levels in their funnels",
                "The funnels bound the controller's error levels, not " + Labels.ERROR_NORM + "." + largest
                        + " The last panel is the share of the last funnel in use.",
                panels);
    }

    /** Draws one new output's signed error, or the level's largest magnitude. */
    private static Panel level(PlottedRuns runs, PlottedRun longest, int level, String label, int component) {
        boolean signed = component != LARGEST;
        double[] widths = longest.get(Quantity.LEVEL_WIDTH)[level];
        double[] low = new double[widths.length];
        for (int row = 0; row < low.length && signed; row++) {
            low[row] = -widths[row];
        }
        Panel panel = Panel.overTime(label).band(FUNNEL, longest.timeline, low, widths);
        cut(panel, widths);
        for (PlottedRun run : runs.with(Quantity.LEVEL_ERROR)) {
            double[] errors = signed
                    ? run.get(Quantity.NEW_OUTPUT_ERROR)[component]
                    : run.get(Quantity.LEVEL_ERROR)[level].clone();
            for (int row = 0; row < errors.length && !signed; row++) {
                errors[row] = Math.abs(errors[row]);
            }
            panel.line(run.pen, run.timeline, errors);
        }
        return panel;
    }

    /** A funnel that is infinite at first is still huge a moment later, and would flatten all else. */
    private static void cut(Panel panel, double[] widths) {
        double[] sorted = widths.clone();
        Arrays.sort(sorted);
        if (Double.isInfinite(sorted[sorted.length - 1])) {
            int finite = 0;
            while (Double.isFinite(sorted[finite])) {
                finite++;
            }
            panel.bandsUpTo(finite == 0 ? 0 : sorted[finite * 9 / 10]);
        }
    }
}
