package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * One plant of a sweep and how it fared.
 *
 * @param parameters its uncertain parameters
 * @param status how its run ended; a plant that cannot even be set up counts as a solver failure
 * @param message the cause of a failure, or empty
 * @param endTime when the run ended
 * @param integralError ∫‖y − y_ref‖, if the run reached its end
 * @param peakError the largest ‖y − y_ref‖
 * @param peakFunnelRatio the largest φ‖ē‖
 * @param peakInput the largest magnitude of each input; empty if the run never started
 * @param limitsPassed the inputs that passed their limits
 */
public record Trial(
        Map<String, Double> parameters,
        Run.Status status,
        String message,
        double endTime,
        OptionalDouble integralError,
        OptionalDouble peakError,
        OptionalDouble peakFunnelRatio,
        List<Double> peakInput,
        List<String> limitsPassed) {

    /** Returns whether the run reached its end, and so stayed in its funnels. */
    public boolean ok() {
        return status == Run.Status.OK;
    }

    /** Returns whether the run reached its end within the limits. */
    public boolean acceptable() {
        return ok() && limitsPassed.isEmpty();
    }

    /** Returns the parameters as a YAML map, to paste after {@code plant:}. */
    public String yaml() {
        return yaml(parameters);
    }

    static String yaml(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + Text.exact(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Runs one plant and hands its trajectory on, which is not kept. */
    static Trial of(Rig rig, Mode mode, Map<String, Double> parameters, Consumer<Trajectory> viewer) {
        Run run;
        try {
            run = rig.run(mode, rig.plant().with(parameters));
        } catch (NoSolutionException | SetupException failure) {
            if (failure instanceof SetupException setup && !setup.setting().startsWith("parameters")) {
                throw setup;
            }
            OptionalDouble none = OptionalDouble.empty();
            String message = String.valueOf(failure.getMessage());
            return new Trial(parameters, Run.Status.SOLVER_FAILED, message, 0, none, none, none, List.of(), List.of());
        }
        viewer.accept(run.trajectory());
        return new Trial(
                parameters,
                run.status(),
                run.message(),
                run.endTime(),
                run.integralError(),
                run.peakError(),
                run.peakFunnelRatio(),
                Arrays.stream(run.peakInput()).boxed().toList(),
                rig.limitsPassed(run));
    }
}
