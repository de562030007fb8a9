package dev.undershoot.runtime.design;

import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Joins a table's panels wherever one quartic will do, so that a law for a small processor fits its memory. */
public final class TableThinning {
    /** A channel that barely moves is held to this share of the one that moves most, and not to its own rounding. */
    private static final double QUIET = 1e-6;

    private TableThinning() {}

    /** Returns a table that differs from the given one by at most a share of each channel's swing. */
    public static PanelTable thinned(PanelTable table, double share) {
        double[] allowed = allowed(table, share);
        double[] edges = table.edges();
        DoubleStream.Builder kept = DoubleStream.builder().add(edges[0]);
        for (int first = 0; first < table.panels(); ) {
            int end = first + 1;
            for (int stride = Integer.highestOneBit(table.panels()); stride > 0; stride /= 2) {
                end += end + stride <= table.panels() && fits(table, edges, first, end + stride, allowed) ? stride : 0;
            }
            kept.add(edges[end]);
            first = end;
        }
        return resampled(table, kept.build().toArray());
    }

    private static boolean fits(PanelTable table, double[] edges, int first, int end, double[] allowed) {
        PanelTable joined = resampled(table, new double[] {edges[first], edges[end]});
        double[] row = new double[table.channels()];
        for (int panel = first; panel < end; panel++) {
            for (int point = 0; point < PanelTable.POINTS; point++) {
                joined.evaluate(
                        edges[panel] + (edges[panel + 1] - edges[panel]) * point / (PanelTable.POINTS - 1), 0, row);
                for (int i = 0; i < row.length; i++) {
                    if (Math.abs(row[i] - table.value(panel, point, i)) > allowed[i]) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static PanelTable resampled(PanelTable table, double[] edges) {
        return PanelTable.tabulate(edges, table.channels(), (point, t, row) -> table.evaluate(t, 0, row));
    }

    private static double[] allowed(PanelTable table, double share) {
        double[] swings = new double[table.channels()];
        for (int row = 0; row < table.panels() * PanelTable.POINTS; row++) {
            double[] values = table.values(row / PanelTable.POINTS, row % PanelTable.POINTS, 0, swings.length);
            Arrays.setAll(swings, i -> Math.max(swings[i], Math.abs(values[i] - table.value(0, 0, i))));
        }
        double least = QUIET * Vectors.largest(swings);
        return Arrays.stream(swings)
                .map(swing -> share * Math.max(least, swing) + Double.MIN_NORMAL)
                .toArray();
    }
}
