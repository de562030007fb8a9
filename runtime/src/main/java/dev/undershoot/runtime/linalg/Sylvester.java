package dev.undershoot.runtime.linalg;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/** Solves A X − X B = C through its Kronecker form, which suits the small sizes met here. */
public final class Sylvester {
    private Sylvester() {}

    /** Returns X, or nothing if A and B share an eigenvalue. */
    public static Optional<SimpleMatrix> solve(SimpleMatrix a, SimpleMatrix b, SimpleMatrix c) {
        int rows = a.getNumRows();
        int columns = b.getNumRows();
        SimpleMatrix system = a.kron(SimpleMatrix.identity(columns))
                .minus(SimpleMatrix.identity(rows).kron(b.transpose()));
        Lu lu = new Lu(rows * columns);
        if (!lu.factor(Matrices.flat(system))) {
            return Optional.empty();
        }
        double[] x = Matrices.flat(c);
        lu.solve(x);
        return Optional.of(Matrices.of(rows, columns, x));
    }
}
