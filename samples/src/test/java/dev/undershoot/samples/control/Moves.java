package dev.undershoot.samples.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.samples.PaperExperiment;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import models.CartPole;
import org.hipparchus.complex.Complex;

/** Experiments that several tests share. */
final class Moves {
    private Moves() {}

    static double[] at(double... values) {
        return values;
    }

    static Reference move(double[] from, double time, double[] to) {
        return Reference.waypoints(new Waypoint(0, from), new Waypoint(time, to));
    }

    /** A move, then as long again at rest, on a plant with one parameter 15 % larger. */
    static Experiment mismatched(Mechanism model, String parameter, double[] from, double time, double[] to) {
        double value = model.parameterValues()[model.signature().parameters().indexOf(parameter)];
        return new Experiment(model, 2 * time)
                .plant(model.with(Map.of(parameter, 1.15 * value)))
                .reference(move(from, time, to));
    }

    static Experiment cartPole() {
        return mismatched(new CartPole(), "mp", at(0), 2, at(0.5));
    }

    /** The paper's move and heavier plant, with every setting at its default. */
    static Experiment heavyArm() {
        return PaperExperiment.create()
                .feedforward(new Feedforward())
                .feedback(new Feedback())
                .runs(Mode.COMBINED);
    }

    /** Reads a scenario file of this module, by its path without the suffix. */
    static Experiment read(String name, Mechanism model) {
        return Scenario.read(Path.of(name + ".scenario.yaml")).experiment(model);
    }

    /** Returns the experiment's first run, which must reach its end. */
    static Run finished(Experiment experiment) {
        Run run = experiment.run().runs().values().iterator().next();
        assertThat(run.message()).isEmpty();
        return run;
    }

    static double peakError(Experiment experiment) {
        return finished(experiment).peakError().orElseThrow();
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    static InternalDynamics internalDynamics(Mechanism model) {
        NormalForm normalForm = new NormalForm(model);
        return normalForm.linearize(normalForm.equilibrium());
    }

    /** Takes the expected zeros as real and imaginary parts in turn. */
    static void assertZeros(List<Complex> zeros, double tolerance, double... expected) {
        double[] parts = zeros.stream()
                .flatMapToDouble(z -> Arrays.stream(at(z.getReal(), z.getImaginary())))
                .toArray();
        assertThat(parts).containsExactly(expected, within(tolerance));
    }
}
