package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static org.assertj.core.api.Assertions.assertThat;

import control.LinearSystem;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;

/** Random masses, springs, dampers, inputs and outputs give every mix of stable, unstable and complex zeros. */
class LinearSystemTest {
    @Property(tries = 60, seed = "4")
    void zerosAreThoseOfTheSystemPencil(@ForAll long seed) {
        Map<String, Double> values = randomValues(seed);
        List<Complex> zeros =
                Moves.internalDynamics(new LinearSystem().with(values)).zeros();
        // The pencil's determinant is a quartic, so it has these roots exactly if this quotient is a constant.
        Complex constant = quotient(values, zeros, new Complex(0.3, 0.7));
        for (int k = 1; k <= 5; k++) {
            assertThat(quotient(values, zeros, new Complex(k - 2.5, 0.9 * k))
                            .divide(constant)
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-8);
        }
        assertThat(zeros).hasSize(4);
    }

    @Property(tries = 20, seed = "5")
    void feedforwardReproducesTheReference(@ForAll long seed) {
        Mechanism model = new LinearSystem().with(randomValues(seed));
        Experiment experiment = new Experiment(model, 4)
                .reference(Moves.move(at(0, 0), 3, at(1, -0.5)))
                .runs(Mode.FEEDFORWARD);
        Inverse inverse = experiment
                .feedforward(new Feedforward().horizon(5))
                .prepare()
                .inverse()
                .orElseThrow();
        Run run = new Simulation(4)
                .start(inverse.start())
                .sample(0.01)
                .tolerance(1e-10)
                .reference(Moves.move(at(0, 0), 3, at(1, -0.5)).on(model, 4))
                .run(model, inverse.state(inverse.start()), inverse.controller());
        assertThat(run.peakError().orElseThrow())
                .isLessThan(1e-6 * Math.max(1, Moves.largest(inverse.extent().q())));
    }

    private static Map<String, Double> randomValues(long seed) {
        Random random = new Random(seed);
        Map<String, Double> values = new HashMap<>();
        for (String name : new LinearSystem().signature().parameters()) {
            boolean diagonal = name.length() == 2 || name.charAt(1) == name.charAt(2);
            double spread = 2 * random.nextDouble() - 1;
            values.put(
                    name,
                    switch (name.charAt(0)) {
                        case 'M' -> diagonal ? 1.5 + 0.5 * spread : 0.3 * spread;
                        case 'K' -> diagonal ? 6 + 2 * spread : 1.3 * spread;
                        case 'D' -> 0.5 + 0.4 * spread;
                        default -> 2 * spread;
                    });
        }
        return values;
    }

    /** Returns det [M s² + D s + K, B; C, 0] over the product of (s − zero). */
    private static Complex quotient(Map<String, Double> values, List<Complex> zeros, Complex s) {
        FieldMatrix<Complex> pencil = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), 6, 6);
        for (int i = 1; i <= 4; i++) {
            for (int j = 1; j <= 4; j++) {
                String pair = "" + Math.min(i, j) + Math.max(i, j);
                Complex damping = s.multiply(i == j ? values.get("D" + i) : 0);
                pencil.setEntry(
                        i - 1,
                        j - 1,
                        s.multiply(s)
                                .multiply(values.get("M" + pair))
                                .add(damping)
                                .add(values.get("K" + pair)));
            }
            for (int k = 1; k <= 2; k++) {
                pencil.setEntry(i - 1, 3 + k, new Complex(values.getOrDefault("B" + i + k, i == k ? 1.0 : 0)));
                pencil.setEntry(3 + k, i - 1, new Complex(values.getOrDefault("C" + k + i, i == k ? 1.0 : 0)));
            }
        }
        return zeros.stream()
                .map(s::subtract)
                .reduce(new FieldLUDecomposition<>(pencil).getDeterminant(), Complex::divide);
    }
}
