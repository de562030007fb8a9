package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.MatrixExponential;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.mechanics.Linearization;
import dev.undershoot.runtime.mechanics.State;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.complex.Complex;

/** A plant at rest under the controller with small errors, where each gain is just its κ. */
final class LinearLoop {
    private final ErrorMap map;
    private final SimpleMatrix a;
    private final SimpleMatrix b;
    private final SimpleMatrix errors;
    private final SimpleMatrix mix;
    private final double period;

    /** The first rows of exp([A B; 0 0]·period). */
    private final SimpleMatrix transition;

    /** Takes the time at which the reference rests there, and a period of 0 for continuous control. */
    LinearLoop(ErrorMap map, double t, Mechanism plant, State rest, State modelRest, double period) {
        this.map = map;
        this.period = period;
        Linearization linear = Linearization.about(plant, rest, new NormalForm(plant).holdingInput(rest));
        int size = linear.states().size();
        int m = map.chains.size();
        a = Matrices.of(linear.a(), size);
        b = Matrices.of(linear.b(), m);
        Chart chart = new Chart(map.model);
        chart.evaluate(rest.x());
        SimpleMatrix jacobian = Matrices.of(chart.size(), chart.size(), chart.jacobian());
        errors = map.rows(t)
                .mult(Matrices.block(jacobian, map.firstColumn, chart.size() - map.firstColumn, 0, chart.size()))
                .mult(Matrices.of(linear.tangents(), size));
        mix = map.inputMix(t, new SimpleMatrix(new NormalForm(map.model).schurComplement(modelRest)));
        SimpleMatrix held = Matrices.stack(a.concatColumns(b), new SimpleMatrix(m, size + m))
                .scale(period);
        transition = Matrices.block(period > 0 ? MatrixExponential.of(held) : held, 0, size, 0, size + m);
    }

    List<Complex> openPoles() {
        return OrderedSchur.eigenvalues(a);
    }

    /** Returns the growth rate of the least damped mode, in 1/s. */
    double growth(double[] gains) {
        SimpleMatrix feedback = feedback(gains);
        if (period == 0) {
            return continuousGrowth(feedback);
        }
        SimpleMatrix step = transition.mult(Matrices.stack(SimpleMatrix.identity(a.getNumRows()), feedback.negative()));
        return Math.log(OrderedSchur.eigenvalues(step).stream()
                        .mapToDouble(Complex::norm)
                        .max()
                        .orElse(0))
                / period;
    }

    /** Returns the growth rate that remains under far stronger feedback: that of the zeros that are left alone. */
    double unavoidableGrowth(double[] gains) {
        return continuousGrowth(feedback(gains).scale(100));
    }

    private double continuousGrowth(SimpleMatrix feedback) {
        List<Complex> poles = OrderedSchur.eigenvalues(a.minus(b.mult(feedback)));
        return poles.get(poles.size() - 1).getReal();
    }

    /** Returns the weakest gain around the loop for a signal exp(s t), by which feedback divides a model error. */
    double strength(double[] gains, double s) {
        SimpleMatrix response =
                SimpleMatrix.identity(a.getNumRows()).scale(s).minus(a).solve(b);
        return OrderedSchur.eigenvalues(feedback(gains).mult(response)).stream()
                .mapToDouble(Complex::norm)
                .min()
                .orElse(0);
    }

    /** For small errors ē = Π (d/dt + κⱼ) e₀ in each chain. */
    private SimpleMatrix feedback(double[] gains) {
        SimpleMatrix combine = new SimpleMatrix(map.chains.size(), errors.getNumRows());
        for (int i = 0, first = 0;
                i < map.chains.size();
                first += map.chains.get(i++).length()) {
            PolynomialFunction product = new PolynomialFunction(new double[] {gains[gains.length - 1]});
            for (int level = 0; level < map.chains.get(i).length() - 1; level++) {
                product = product.multiply(new PolynomialFunction(new double[] {gains[level], 1}));
            }
            combine.setRow(i, first, product.getCoefficients());
        }
        return mix.mult(combine).mult(errors);
    }
}
