package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.linalg.Intervals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table at times that lie close together, as a controller does. It gives the very numbers of {@link
 * PanelTable#evaluate}, but keeps the last panel at hand and skips what is constant there. Allocates nothing, and is for
 * one thread.
 */
public final class PanelReader {
    private final PanelTable table;
    private final double[] edges;
    private final double[] row;

    private final Quartic[] quartics;

    /** The first of the channels that vary in the panel. */
    private @Nullable Quartic varying;

    private int panel;
    private double from;
    private double to;
    private double time = Double.NaN;

    /** A channel in one panel: its middle value, and the four others less that. Fields need no check of bounds. */
    private static final class Quartic {
        final int channel;
        double middle;
        double at0;
        double at1;
        double at3;
        double at4;

        @Nullable
        Quartic nextVarying;

        Quartic(int channel) {
            this.channel = channel;
        }
    }

    public PanelReader(PanelTable table) {
        this(table, 0, table.channels());
    }

    /** Reads only some channels, from the first given on, and leaves zeros for the others. */
    public PanelReader(PanelTable table, int first, int count) {
        this.table = table;
        edges = table.edges();
        row = new double[table.channels()];
        quartics = new Quartic[count];
        Arrays.setAll(quartics, i -> new Quartic(first + i));
        enter(0);
    }

    /** Returns every channel at a time, always in the same array, which must not be changed. */
    public double[] at(double t) {
        double[] out = row;
        if (t == time) {
            return out;
        }
        time = t;
        if (t < from ? panel > 0 : t >= to && panel + 2 < edges.length) {
            enter(Intervals.at(edges, t, panel));
        }
        if (varying != null) {
            double s = PanelTable.place(t, from, to);
            double w0 = PanelTable.weight0(s);
            double w1 = PanelTable.weight1(s);
            double w3 = PanelTable.weight3(s);
            double w4 = PanelTable.weight4(s);
            for (Quartic c = varying; c != null; c = c.nextVarying) {
                out[c.channel] = c.middle + (w0 * c.at0 + w1 * c.at1 + w3 * c.at3 + w4 * c.at4);
            }
        }
        return out;
    }

    private void enter(int next) {
        panel = next;
        from = edges[next];
        to = edges[next + 1];
        Quartic first = null;
        double[] values = table.values;
        int channels = row.length;
        int start = next * PanelTable.POINTS * channels;
        for (Quartic c : quartics) {
            int at = start + c.channel;
            double middle = values[at + 2 * channels];
            c.middle = middle;
            c.at0 = values[at] - middle;
            c.at1 = values[at + channels] - middle;
            c.at3 = values[at + 3 * channels] - middle;
            c.at4 = values[at + 4 * channels] - middle;
            if (c.at0 != 0 || c.at1 != 0 || c.at3 != 0 || c.at4 != 0) {
                c.nextVarying = first;
                first = c;
            } else {
                row[c.channel] = middle + 0.0;
            }
        }
        varying = first;
    }
}
