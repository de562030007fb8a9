package dev.undershoot.runtime.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Run;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TuningTest {
    private static final Uncertainty MASS = new Uncertainty().relative("m", 0.3);

    @ParameterizedTest
    @EnumSource(ControlLaw.Kind.class)
    void eitherLawIsTunedOnHardwareWithoutBuyingAccuracyWithChatter(ControlLaw.Kind kind) {
        Rig rig = bench(new Feedback().law(kind)).prepare();
        SweepResult check = new Tuning(rig, MASS).generations(8).run();
        Run before = rig.run(Mode.COMBINED, rig.plant());
        Run after = check.rig().run(Mode.COMBINED, rig.plant());
        assertThat(check.rig().law().orElseThrow().kind()).isEqualTo(kind);
        assertThat(check.withinLimits()).isEqualTo(200);
        assertThat(worstError(check.rig())).isLessThan(worstError(rig));
        assertThat(ripple(after)).isLessThan(1.5 * ripple(before));
    }

    @Test
    void anAccuracyThatNoDesignMeetsIsNamed() {
        Rig rig = bench(new Feedback()).accuracy(1e-6).prepare();
        assertThatThrownBy(() -> new Tuning(rig, MASS).generations(1).run())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("missed its accuracy");
    }

    private static Experiment bench(Feedback feedback) {
        Hardware hardware = new Hardware()
                .withDelay(0.007)
                .withSensor(new Sensor("x", 0, 1e-4))
                .withActuator("force", new Actuator(20, 0.005));
        return new Experiment(new SlidingMass(), 2)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 0.5)))
                .sample(0.005)
                .hardware(hardware)
                .feedback(feedback.period(0.005));
    }

    private static double worstError(Rig rig) {
        return new Sweep(rig, MASS).samples(2).run().worst().integralError().orElseThrow();
    }

    private static double ripple(Run run) {
        double[] force = run.trajectory().column("force");
        return Vectors.norm(Arrays.copyOfRange(force, force.length - 150, force.length));
    }
}
