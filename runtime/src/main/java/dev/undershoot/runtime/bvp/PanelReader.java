package dev.undershoot.runtime.bvp;

import java.util.Arrays;

/**
 * Reads a whole table at times that lie close together, as a controller does. It gives the very numbers of {@link
 * PanelTable#evaluate}, but keeps the last panel at hand and skips what is constant there. Allocates nothing, and is for
 * one thread.
 */
public final class PanelReader {
    private final PanelTable table;
    private final double[] edges;
    private final double[] row;

    /** The channels that vary in the panel come first. */
    private final Quartic[] varying;

    private int varyingCount;
    private int panel;
    private double time = Double.NaN;

    /** A channel in one panel: its middle value, and the four others less that. Fields need no check of bounds. */
    private static final class Quartic {
        int channel;
        double middle;
        double at0;
        double at1;
        double at3;
        double at4;
    }

    public PanelReader(PanelTable table) {
        this.table = table;
        edges = table.edges();
        row = new double[table.channels()];
        varying = new Quartic[row.length];
        Arrays.setAll(varying, i -> new Quartic());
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
        double[] out = row;
        Quartic[] quartics = varying;
        for (int i = varyingCount - 1; i >= 0; i--) {
            Quartic c = quartics[i];
            out[c.channel] = c.middle + (w0 * c.at0 + w1 * c.at1 + w3 * c.at3 + w4 * c.at4);
        }
    }

    private void enter(int next) {
        panel = next;
        varyingCount = 0;
        double[] values = table.values;
        int channels = row.length;
        for (int channel = 0, at = next * PanelTable.POINTS * channels; channel < channels; channel++, at++) {
            Quartic c = varying[varyingCount];
            double middle = values[at + 2 * channels];
            c.channel = channel;
            c.middle = middle;
            c.at0 = values[at] - middle;
            c.at1 = values[at + channels] - middle;
            c.at3 = values[at + 3 * channels] - middle;
            c.at4 = values[at + 4 * channels] - middle;
            if (c.at0 != 0 || c.at1 != 0 || c.at3 != 0 || c.at4 != 0) {
                varyingCount++;
            } else {
                row[channel] = middle + 0.0;
            }
        }
    }
}
