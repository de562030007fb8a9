package dev.undershoot.runtime.design;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.MatrixExponential;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.hipparchus.complex.Complex;

/** Refuses sensors that cannot see a motion which grows or drifts by itself. No estimator can make up for that. */
final class Detectability {
    /** A mode that shows in the readings by less than this share of the best-seen one is rounding. */
    private static final double UNSEEN = 1e-7;

    /** A mode this slow beside the pace of the move counts as standing still. */
    private static final double STILL = 1e-3;

    private Detectability() {}

    static void require(DesignProblem problem) {
        for (Station station : List.of(problem.linear.first(), problem.linear.last())) {
            requireAt(problem, station);
        }
    }

    private static void requireAt(DesignProblem problem, Station station) {
        double still = STILL * problem.pace();
        // The rows that see the chosen modes of Aᵀ are the directions in which those of A move.
        OrderedSchur.Split lasting = OrderedSchur.split(
                station.local().a().transpose(),
                pole -> pole.getReal() > -still && (pole.getReal() > still || pole.norm() < still));
        if (lasting.count() == 0) {
            return;
        }
        SimpleMatrix directions = lasting.rows().transpose().svd(true).getU();
        SimpleMatrix dynamics = directions.transpose().mult(station.local().a()).mult(directions);
        SimpleMatrix unseen = unobservable(
                dynamics.divide(dynamics.normF() + still),
                Matrices.unitRows(problem.sensorRows(station)).mult(directions));
        SimpleMatrix hidden = Matrices.times(Matrices.times(unseen.transpose(), dynamics), unseen);
        // A hidden offset that only stays as it is, as under dead reckoning, does no harm.
        if (unseen.getNumCols() == 0 || hidden.normF() <= still) {
            return;
        }
        double growth = OrderedSchur.eigenvalues(hidden).stream()
                .mapToDouble(Complex::getReal)
                .max()
                .orElse(0);
        double[] shares = station.shares(
                directions.mult(unseen).mult(growth > still ? MatrixExponential.of(hidden.scale(5 / growth)) : hidden));
        String name = problem.signature.coordinates().get(Vectors.indexOfLargest(shares));
        throw new SetupException(
                "hardware.sensors",
                "The sensors " + problem.sensorNames()
                        + " cannot see an unstable motion: at t = " + Text.brief(station.t()) + " s, " + name
                        + (growth > still
                                ? " falls away with a time constant of " + Text.brief(1 / growth) + " s"
                                : " drifts away")
                        + " while every reading stays as planned. Add a sensor on " + name);
    }

    /** Returns an orthonormal basis of the states that no derivative of the readings shows. */
    private static SimpleMatrix unobservable(SimpleMatrix dynamics, SimpleMatrix rows) {
        int size = dynamics.getNumRows();
        SimpleMatrix seen = new SimpleMatrix(0, size);
        while (true) {
            SimpleSVD<SimpleMatrix> svd = Matrices.stack(Matrices.stack(rows, seen), Matrices.times(seen, dynamics))
                    .svd(false);
            int rank = (int) Arrays.stream(svd.getSingularValues())
                    .filter(value -> value > UNSEEN)
                    .count();
            if (rank == size || rank <= seen.getNumRows()) {
                return Matrices.block(svd.getV(), 0, size, rank, size - rank);
            }
            seen = Matrices.block(svd.getV().transpose(), 0, rank, 0, size);
        }
    }
}
