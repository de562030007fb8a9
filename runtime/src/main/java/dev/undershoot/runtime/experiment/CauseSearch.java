package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds why a run failed by running it again without each thing that sets it apart from the ideal. */
final class CauseSearch {
    /** These runs need only a verdict, and one that does not come soon is no cure. */
    private static final double TOLERANCE = 1e-7;

    private static final long MOST_STEPS = 50_000;

    /** Runs a fresh controller. */
    interface Repeat {
        Run on(Simulation simulation, Mechanism plant, State start);
    }

    private enum Suspect {
        LIMITS("without the actuators' limits", "Raise them, or slow the move down"),
        DISTURBANCE("without the disturbance", "Make that smaller, or the feedback stiffer"),
        START("when it starts on the path", "Start closer to the reference"),
        PLANT(
                "on the model itself",
                "Bring the model closer to the plant, or give the differences under uncertain, for the design and for tune"),
        SENSORS("with exact sensors", "Use finer sensors, or lower the gains");

        final String condition;
        final String remedy;

        Suspect(String condition, String remedy) {
            this.condition = condition;
            this.remedy = remedy;
        }
    }

    private final Preparation preparation;
    private final Repeat repeat;

    CauseSearch(Preparation preparation, Repeat repeat) {
        this.preparation = preparation;
        this.repeat = repeat;
    }

    /** Returns the run, with its cause if it failed for one that can be taken away. */
    Run explain(Run run) {
        if (run.ok() || run.status() == Run.Status.STARTED_OUTSIDE_FUNNEL || run.status() == Run.Status.SOLVER_FAILED) {
            return run;
        }
        List<Suspect> suspects = suspects(run);
        for (Suspect suspect : suspects) {
            if (okWithout(Set.of(suspect))) {
                return run.withCause("The same controller is ok " + suspect.condition + ". " + suspect.remedy);
            }
        }
        if (suspects.size() > 1 && okWithout(Set.copyOf(suspects))) {
            List<String> conditions =
                    suspects.stream().map(suspect -> suspect.condition).toList();
            return run.withCause(
                    "No single cause explains it: the same controller is ok only " + String.join(" and ", conditions));
        }
        return run;
    }

    private List<Suspect> suspects(Run run) {
        Hardware hardware = preparation.hardware;
        List<Suspect> suspects = new ArrayList<>();
        if (Arrays.stream(run.saturated()).anyMatch(share -> share > 0)) {
            suspects.add(Suspect.LIMITS);
        }
        if (preparation.disturbed()) {
            suspects.add(Suspect.DISTURBANCE);
        }
        if (preparation.startsAsGiven()) {
            suspects.add(Suspect.START);
        }
        if (!preparation.plant.signature().equals(preparation.model.signature())
                || !Arrays.equals(preparation.plant.parameterValues(), preparation.model.parameterValues())) {
            suspects.add(Suspect.PLANT);
        }
        if (hardware != null && hardware.sensors().stream().anyMatch(sensor -> sensor.variance() > 0)) {
            suspects.add(Suspect.SENSORS);
        }
        return suspects;
    }

    private boolean okWithout(Set<Suspect> removed) {
        Simulation simulation = preparation
                .simulation(false)
                .tolerance(Math.max(TOLERANCE, preparation.tolerance))
                .mostSteps(MOST_STEPS);
        if (removed.contains(Suspect.DISTURBANCE)) {
            simulation.disturbance(Map.of());
        }
        if (preparation.hardware != null) {
            simulation.hardware(without(removed, preparation.hardware));
        }
        Mechanism plant = removed.contains(Suspect.PLANT) ? preparation.model : preparation.plant;
        try {
            State start = removed.contains(Suspect.START) ? preparation.restOf(plant) : preparation.start(plant);
            return repeat.on(simulation, plant, start).ok();
        } catch (NoSolutionException noStart) {
            return false;
        }
    }

    private static Hardware without(Set<Suspect> removed, Hardware given) {
        Hardware hardware = given;
        if (removed.contains(Suspect.SENSORS)) {
            hardware = hardware.withSensors(given.sensors().stream()
                    .map(sensor -> Sensor.exact(sensor.name()))
                    .toList());
        }
        if (removed.contains(Suspect.LIMITS)) {
            for (String input : given.actuators().keySet()) {
                hardware = hardware.withActuator(
                        input,
                        new Actuator(
                                Double.POSITIVE_INFINITY, given.actuator(input).lag()));
            }
        }
        return hardware;
    }
}
