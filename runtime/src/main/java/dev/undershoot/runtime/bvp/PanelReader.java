package dev.undershoot.runtime.bvp;

/**
 * Reads a whole table at times that lie close together, as a controller does. It gives the very numbers of {@link
 * PanelTable#evaluate}, but keeps the last panel at hand and skips what is constant there. Allocates nothing, and is for
 * one thread.
 */
public final class PanelReader {
    private final PanelTable table;
    private final double[] edges;
    private final double[] row;

    /** The channels that vary in the panel; and for each its middle value, and the four others less that. */
    private final int[] varying;

    private final double[] terms;
    private int varyingCount;
    private int panel;
    private double time = Double.NaN;

    public PanelReader(PanelTable table) {
        this.table = table;
        edges = table.edges();
        row = new double[table.channels()];
        varying = new int[row.length];
        terms = new double[PanelTable.POINTS * row.length];
        enter(0);
    }

    /** Returns every channel at a time, always in the same array, which must not be changed. */
    public double[] at(double t) {
        if (t != time) {
            time = t;
            boolean early = panel > 0 && t < edges[panel];
            if (early || (panel + 2 < edges.length && t >= edges[panel + 1])) {
                enter(table.panelAt(t));
            }
            if (varyingCount > 0) {
                interpolate(PanelTable.place(t, edges[panel], edges[panel + 1]));
            }
        }
        return row;
    }

    private void interpolate(double s) {
        double w0 = PanelTable.weight0(s);
        double w1 = PanelTable.weight1(s);
        double w3 = PanelTable.weight3(s);
        double w4 = PanelTable.weight4(s);
        double[] term = terms;
        double[] out = row;
        int[] channels = varying;
        for (int i = varyingCount - 1; i >= 0; i--) {
            int at = PanelTable.POINTS * i;
            out[channels[i]] =
                    term[at] + (w0 * term[at + 1] + w1 * term[at + 2] + w3 * term[at + 3] + w4 * term[at + 4]);
        }
    }

    private void enter(int next) {
        panel = next;
        varyingCount = 0;
        for (int channel = 0; channel < row.length; channel++) {
            double middle = table.value(panel, 2, channel);
            int at = PanelTable.POINTS * varyingCount;
            terms[at] = middle;
            terms[at + 1] = table.value(panel, 0, channel) - middle;
            terms[at + 2] = table.value(panel, 1, channel) - middle;
            terms[at + 3] = table.value(panel, 3, channel) - middle;
            terms[at + 4] = table.value(panel, 4, channel) - middle;
            if (terms[at + 1] != 0 || terms[at + 2] != 0 || terms[at + 3] != 0 || terms[at + 4] != 0) {
                varying[varyingCount++] = channel;
            } else {
                row[channel] = middle + 0.0;
            }
        }
    }
}
