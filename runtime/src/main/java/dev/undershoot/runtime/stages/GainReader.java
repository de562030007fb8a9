package dev.undershoot.runtime.stages;

/**
 * Applies a table's gains at times that lie close together, as a controller does. They are the very numbers of {@link
 * GainTable#evaluate}. Allocates nothing, and is for one thread.
 */
public final class GainReader {
    private final GainTable table;

    // The gains at the start of the present interval, and what they gain up to its end.
    private final double[] firsts;
    private final double[] rises;

    private int before;
    private double share;

    public GainReader(GainTable table) {
        this.table = table;
        firsts = new double[table.channels()];
        rises = new double[firsts.length];
        enter(0);
    }

    /** Sets the time of the gains. */
    public void moveTo(double t) {
        double[] times = table.times();
        if (!((before == 0 || t >= times[before]) && (before + 1 == times.length || t < times[before + 1]))) {
            enter(table.rowAt(t));
        }
        share = table.share(before, t);
    }

    /** Computes out = K x for the first few entries of x, where the gains from the given one on are K by rows. */
    public void multiply(int firstGain, double[] x, int count, double[] out) {
        double[] first = firsts;
        double[] rise = rises;
        double part = share;
        for (int i = 0, at = firstGain; i < out.length; i++) {
            double sum = 0;
            for (int j = 0; j < count; j++, at++) {
                sum += (first[at] + part * rise[at]) * x[j];
            }
            out[i] = sum;
        }
    }

    private void enter(int row) {
        before = row;
        for (int i = 0; i < firsts.length; i++) {
            firsts[i] = table.values()[row * firsts.length + i];
            rises[i] = table.rise(row, i);
        }
    }
}
