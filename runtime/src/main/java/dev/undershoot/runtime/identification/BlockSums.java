package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.function.IntPredicate;
import org.ejml.simple.SimpleMatrix;

/** The products of the prediction errors e and of their derivatives J, summed within each block of rows. */
final class BlockSums {
    /** By block: [J e]ᵀ[J e], by rows. */
    private final double[][] products;

    private final int[] counts = new int[Recordings.BLOCKS];
    private final int width;

    BlockSums(int unknowns) {
        width = unknowns + 1;
        products = new double[Recordings.BLOCKS][width * width];
    }

    /** Adds a stretch's columns: a derivative for each unknown, and then the errors. */
    void add(FilterGains gains, double[][] columns) {
        Recordings data = gains.data();
        int sensors = data.sensors.size();
        int from = 0;
        for (int row = 1; row <= gains.stretch().rows(); row++) {
            int block = data.blockOf(gains.stretch(), from);
            if (row == gains.stretch().rows() || data.blockOf(gains.stretch(), row) != block) {
                for (int i = 0; i < width * width; i++) {
                    products[block][i] += Vectors.dot(
                            columns[i / width],
                            from * sensors,
                            columns[i % width],
                            from * sensors,
                            (row - from) * sensors);
                }
                for (int at = from * sensors; at < row * sensors; at++) {
                    counts[block] += gains.weights()[at] > 0 ? 1 : 0;
                }
                from = row;
            }
        }
    }

    /** Returns [J e]ᵀ[J e] over some blocks. */
    SimpleMatrix over(IntPredicate blocks) {
        double[] sum = new double[width * width];
        for (int block = 0; block < products.length; block++) {
            Vectors.addScaled(sum, blocks.test(block) ? 1 : 0, products[block], sum);
        }
        return new SimpleMatrix(width, width, true, sum);
    }

    int count(IntPredicate blocks) {
        int count = 0;
        for (int block = 0; block < counts.length; block++) {
            count += blocks.test(block) ? counts[block] : 0;
        }
        return count;
    }
}
