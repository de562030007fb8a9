package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Linear plants that differ from the model where no input acts. A loop with sound gain margins can still lean on a zero or
 * a damper being just where the model has it, and these find that out for the price of an eigenvalue.
 */
final class StressedModels {
    /** Each coordinate in turn has this share more and less of the inertia that it shows when the others are free. */
    private static final double INERTIA = 0.16;

    private static final double STIFFNESS = 0.15;

    /** A large model has only so many of its coordinates tried, evenly spread. */
    private static final int MOST_COORDINATES = 8;

    private StressedModels() {}

    /** Returns none for a mechanism with an input for each degree of freedom, whose gain margins say it all. */
    static List<LocalModel> at(Station station, double pace) {
        LocalModel local = station.local();
        int n = station.mass().getNumRows();
        SimpleMatrix basis = local.frame().basis();
        SimpleMatrix speeds = basis.rows(n, 2 * n);
        SimpleMatrix back = local.frame().coordinates().cols(n, 2 * n);
        if (station.size() <= 2 * local.b().getNumCols()) {
            return List.of();
        }
        List<LocalModel> models = new ArrayList<>();
        SimpleMatrix mobility =
                speeds.mult(station.mobility(1e6 * pace * pace, 1)).mult(speeds.transpose());
        for (int i = 0; i < n; i += (n - 1) / MOST_COORDINATES + 1) {
            if (mobility.get(i, i) * station.mass().get(i, i) > 1e-3) {
                // By Sherman and Morrison, more inertia on one coordinate takes this share off every acceleration.
                SimpleMatrix slowed =
                        back.mult(mobility.getColumn(i)).mult(speeds.getRow(i)).divide(mobility.get(i, i));
                for (double added : new double[] {INERTIA, -INERTIA}) {
                    SimpleMatrix change = SimpleMatrix.identity(station.size()).plus(-added / (1 + added), slowed);
                    models.add(
                            new LocalModel(local.frame(), change.mult(local.a()), change.mult(local.b()), local.c()));
                }
            }
        }
        SimpleMatrix accelerations = back.mult(speeds).mult(local.a());
        SimpleMatrix byVelocity = accelerations.mult(back).mult(speeds);
        for (double share : new double[] {STIFFNESS, -STIFFNESS}) {
            models.add(new LocalModel(
                    local.frame(), local.a().plus(share, accelerations.minus(byVelocity)), local.b(), local.c()));
        }
        // Damping is the least known of all, and may be missing. In motion these terms are mostly gyroscopic.
        if (Vectors.largest(station.state().v()) < 1e-3 * pace) {
            models.add(new LocalModel(local.frame(), local.a().minus(byVelocity), local.b(), local.c()));
        }
        return models;
    }
}
