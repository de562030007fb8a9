package dev.undershoot.runtime.linalg;

import java.util.Arrays;

/** Small operations on plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns the largest magnitude in a range, or NaN if there is one. */
    public static double largest(double[] x, int from, int count) {
        double largest = 0;
        for (int i = from, end = from + count; i < end; i++) {
            double size = Math.abs(x[i]);
            if (!(size <= largest)) {
                if (Double.isNaN(size)) {
                    return size;
                }
                largest = size;
            }
        }
        return largest;
    }

    public static double largest(double[] x) {
        return largest(x, 0, x.length);
    }

    public static boolean finite(double[] x) {
        // Zero times a value is zero unless the value is infinite or NaN.
        double zeros = 0;
        for (double value : x) {
            zeros += 0 * value;
        }
        return zeros == 0;
    }

    public static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[fromA + i] * b[fromB + i];
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** Computes out = A x, for A given by rows. */
    public static void multiply(double[] matrix, double[] x, double[] out) {
        for (int i = 0, at = 0; i < out.length; i++) {
            double sum = 0;
            for (int j = 0; j < x.length; j++) {
                sum += matrix[at++] * x[j];
            }
            out[i] = sum;
        }
    }

    /** Computes out = a + factor·b. */
    public static void addScaled(double[] a, double factor, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + factor * b[i];
        }
    }

    public static double[] filled(int count, double value) {
        double[] filled = new double[count];
        Arrays.fill(filled, value);
        return filled;
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        addScaled(a, -1, b, difference);
        return difference;
    }

    public static double[] concat(double[] first, double[] second) {
        double[] both = new double[first.length + second.length];
        System.arraycopy(first, 0, both, 0, first.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Returns a point up to a distance away in each entry, in a fixed direction that no symmetry is likely to share. */
    public static double[] beside(double[] x, double distance) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> x[i] + distance * Math.sin(1.0 + 7.0 * i * i));
        return moved;
    }

    /** Fills an array from another, which may be longer. For a few entries this is quicker than an array copy. */
    public static void copy(double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i];
        }
    }

    /** Copies x = (q, v) into its halves. */
    public static void split(double[] x, double[] q, double[] v) {
        copy(x, q);
        for (int i = 0; i < v.length; i++) {
            v[i] = x[q.length + i];
        }
    }

    /** Copies the halves into x = (q, v). */
    public static void join(double[] q, double[] v, double[] x) {
        for (int i = 0; i < q.length; i++) {
            x[i] = q[i];
        }
        for (int i = 0; i < v.length; i++) {
            x[q.length + i] = v[i];
        }
    }

    /** Returns the larger of two numbers that are not NaN. Only the optimising compiler inlines {@link Math#max}. */
    public static double larger(double a, double b) {
        return a > b ? a : b;
    }

    /** Returns the smaller of two numbers that are not NaN. */
    public static double smaller(double a, double b) {
        return a < b ? a : b;
    }

    /** Returns the index of the largest magnitude; a NaN counts as largest. */
    public static int indexOfLargest(double[] x) {
        int best = 0;
        for (int i = 1; i < x.length; i++) {
            if (Double.compare(Math.abs(x[i]), Math.abs(x[best])) > 0) {
                best = i;
            }
        }
        return best;
    }
}
