package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * Newton steps towards steady internal dynamics, at a chart's last linearisation. A position on which nothing else
 * depends, such as a vehicle's place on the road, need not stand still. Sizes are taken in units of x, since momenta
 * scale with the masses.
 */
public final class Relaxation {
    private final int count;
    private final double[] units;
    private final boolean[] cyclic;
    private final SimpleMatrix scaled;

    public Relaxation(Chart chart) {
        count = chart.etaSize();
        units = chart.internalUnits();
        cyclic = new boolean[count];
        double[] jacobian = new double[count * count];
        chart.internalJacobian(jacobian);
        Arrays.setAll(jacobian, k -> jacobian[k] * units[k / count] / units[k % count]);
        scaled = Matrices.of(count, count, Vectors.finite(jacobian) ? jacobian : new double[jacobian.length]);
        double noise = 1e-12 * (1 + Vectors.largest(jacobian));
        // Once a position's own rate is ignored, one that only steered it becomes cyclic too.
        for (boolean found = true; found; ) {
            found = false;
            for (int j = 0; j < count; j++) {
                if (!cyclic[j] && chart.isPosition(j) && scaled.getColumn(j).elementMaxAbs() <= noise) {
                    scaled.setRow(j, 0, new double[count]);
                    cyclic[j] = true;
                    found = true;
                }
            }
        }
    }

    /** Returns the matrix that turns η̇ into the step to subtract from η. */
    public SimpleMatrix inverse() {
        SimpleMatrix inverse = Matrices.pseudoInverse(scaled, 1e-13, 1e-9);
        for (int k = 0; k < count * count; k++) {
            inverse.set(k, inverse.get(k) * units[k % count] / units[k / count]);
        }
        return inverse;
    }

    /** Returns how far a change of η moves x. */
    public double inStateUnits(double[] change) {
        double[] sizes = new double[count];
        Arrays.setAll(sizes, i -> units[i] * change[i]);
        return Vectors.largest(sizes);
    }

    /** Returns whether nothing moves but the cyclic positions, as far as rounding can tell. */
    public boolean steady(double[] etaDot) {
        double[] rates = new double[count];
        Arrays.setAll(rates, i -> cyclic[i] ? 0 : etaDot[i]);
        return inStateUnits(rates) < 1e-6 + 1e-10 * scaled.normF();
    }
}
