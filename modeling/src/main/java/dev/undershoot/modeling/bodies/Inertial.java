package dev.undershoot.modeling.bodies;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.List;

/** A body's mass, its centre, and the tensor about that centre in a frame turned by {@code rpy}. */
public record Inertial(Expr mass, Vector com, List<Vector> tensor, Vector rpy) {
    public static final Inertial NONE =
            new Inertial(Expr.ZERO, Vector.ZERO, List.of(Vector.ZERO, Vector.ZERO, Vector.ZERO), Vector.ZERO);

    private static final double ASYMMETRY = 1e-9;

    /** The tensor of a thin, oblique rod stays acceptable when it is rounded to six digits. */
    private static final double NEGATIVITY = 1e-5;

    /** A flat plate lies on the edge of the triangle inequality, and data sheets give about three digits. */
    private static final double TRIANGLE_EXCESS = 5e-3;

    /** Exporters leave rounding noise in a point mass's tensor. No real body has so small a radius of gyration, in m. */
    private static final double NOISE_RADIUS = 1e-6;

    /** The same for a body without mass, in kg m². */
    private static final double NOISE_MOMENT = 1e-18;

    /** Checks that a tensor can belong to a real body. */
    public static void check(
            List<Vector> tensor, Expr mass, String body, Position position, ExpressionReader scope, Faults faults) {
        double[][] entries = new double[3][3];
        double largest = 0;
        for (int i = 0; i < 9; i++) {
            entries[i / 3][i % 3] = scope.value(tensor.get(i / 3).components().get(i % 3));
            largest = Math.max(largest, Math.abs(entries[i / 3][i % 3]));
        }
        double weight = scope.value(mass);
        double noise = NOISE_MOMENT + (weight > 0 ? weight * NOISE_RADIUS * NOISE_RADIUS : 0);
        if (largest <= noise || Double.isNaN(largest)) {
            return;
        }
        String subject = "the inertia of " + Wording.quote(body);
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            if (Math.abs(entries[i][j] - entries[j][i]) > ASYMMETRY * largest) {
                faults.error(
                        position,
                        subject + " is not symmetric: it has " + Wording.number(entries[i][j]) + " opposite "
                                + Wording.number(entries[j][i]),
                        "Give both halves of the matrix");
                return;
            }
        }
        double trace = entries[0][0] + entries[1][1] + entries[2][2];
        boolean negativeMoment =
                Math.min(entries[0][0], Math.min(entries[1][1], entries[2][2])) < -noise - ASYMMETRY * largest;
        if (negativeMoment || !isPositiveDefinite(NEGATIVITY + noise / largest, 1 / largest, entries)) {
            faults.error(
                    position,
                    subject + " is not positive semi-definite: a principal moment is negative",
                    "Check the signs, and the size of the entries off the diagonal");
        } else if (!isPositiveDefinite(trace / largest / 2 + TRIANGLE_EXCESS, -1 / largest, entries)) {
            faults.warn(
                    position,
                    subject + " breaks the triangle inequality: one principal moment exceeds the sum of the others",
                    "It is used as given");
        }
    }

    /** Tries Cholesky's elimination on shift·I + scale·A. */
    private static boolean isPositiveDefinite(double shift, double scale, double[][] matrix) {
        double[][] a = new double[3][3];
        for (int i = 0; i < 9; i++) {
            a[i / 3][i % 3] = scale * matrix[i / 3][i % 3] + (i / 3 == i % 3 ? shift : 0);
        }
        for (int pivot = 0; pivot < 3; pivot++) {
            if (a[pivot][pivot] <= 0) {
                return false;
            }
            for (int i = pivot + 1; i < 3; i++) {
                for (int j = pivot + 1; j < 3; j++) {
                    a[i][j] -= a[i][pivot] * a[pivot][j] / a[pivot][pivot];
                }
            }
        }
        return true;
    }
}
