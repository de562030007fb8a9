package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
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
 * @param failedAt when the run failed, which may be before it ended; its end if it is ok
 * @param tracking each output's error; empty if the run never started or had no reference
 * @param notices what else a user should know about the run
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
        List<String> limitsPassed,
        double failedAt,
        List<OutputError> tracking,
        List<String> notices) {

    /** Makes a trial without the outputs' own errors and without notices. */
    public Trial(
            Map<String, Double> parameters,
            Run.Status status,
            String message,
            double endTime,
            OptionalDouble integralError,
            OptionalDouble peakError,
            OptionalDouble peakFunnelRatio,
            List<Double> peakInput,
            List<String> limitsPassed) {
        this(
                parameters,
                status,
                message,
                endTime,
                integralError,
                peakError,
                peakFunnelRatio,
                peakInput,
                limitsPassed,
                endTime,
                List.of(),
                List.of());
    }

    /** Returns whether the run reached its end, kept track and met its accuracy. */
    public boolean ok() {
        return status == Run.Status.OK;
    }

    /** Returns whether the run reached its end and kept track, accurately enough or not. */
    public boolean keptTrack() {
        return ok() || status == Run.Status.MISSED_ACCURACY;
    }

    /** Returns whether the run is ok and stayed within the limits. */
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
    static Trial of(
            Rig rig, Function<Mechanism, Run> runner, Map<String, Double> parameters, Consumer<Trajectory> viewer) {
        Run run;
        try {
            run = runner.apply(rig.plant().with(parameters));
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
                rig.limitsPassed(run),
                run.failedAt(),
                run.tracking(),
                run.notices());
    }
}
