package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.MatrixExponential;
import org.ejml.simple.SimpleMatrix;

/**
 * One step z⁺ = A z + B u of a linear system whose input is held: the zero-order hold. It is exact, so stiff springs
 * set no limit on its length.
 */
public record HeldStep(SimpleMatrix a, SimpleMatrix b) {
    /** Samples ż = a z + b u over a time. */
    public static HeldStep of(SimpleMatrix a, SimpleMatrix b, double time) {
        int size = a.getNumRows();
        int inputs = b.getNumCols();
        // The result is linear in b, so its size need not decide the number of squarings.
        double unit = Math.max(Double.MIN_NORMAL, inputs == 0 ? 0 : b.elementMaxAbs());
        SimpleMatrix joint = new SimpleMatrix(size + inputs, size + inputs);
        Matrices.insert(joint, 0, 0, a.scale(time));
        Matrices.insert(joint, 0, size, b.divide(unit).scale(0.1));
        SimpleMatrix flow = MatrixExponential.of(joint);
        return new HeldStep(
                Matrices.block(flow, 0, size, 0, size),
                Matrices.block(flow, 0, size, size, inputs).scale(10 * unit * time));
    }
}
