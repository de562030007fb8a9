package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.ode.Integrator;
import dev.undershoot.runtime.simulation.Run.Status;
import dev.undershoot.runtime.text.Text;
import java.util.Optional;

/** Carries out one run: steps from stop to stop, observes on the way, and names the cause if it cannot go on. */
final class Runner {
    /** The pace is judged over this many steps, which is more than a stiff start or a burst of switching takes. */
    private static final int PACE_WINDOW = 50_000;

    /** A prime, so that the observations past the end do not keep meeting one phase of an oscillation. */
    private static final int OBSERVATIONS_PER_LENGTH = 997;

    private final Schedule schedule;
    private final double[] stops;
    private final Control control;
    private final ClosedLoop loop;
    private final Recorder recorder;
    private final Integrator integrator;
    private final double[] between;
    private final double sameTime;
    private final boolean jumps;
    private long mostSteps;
    private double end;
    private long forcedSteps;
    private long stopsBeyond;
    private long paceSteps;
    private double paceTime;
    private boolean hopeless;
    private boolean flagged;

    Runner(
            Schedule schedule,
            double[] stops,
            Control control,
            ClosedLoop loop,
            Recorder recorder,
            Integrator integrator,
            long mostSteps) {
        this.schedule = schedule;
        this.stops = stops;
        this.control = control;
        this.loop = loop;
        this.recorder = recorder;
        this.integrator = integrator;
        this.mostSteps = mostSteps;
        end = schedule.end();
        paceTime = integrator.time();
        between = integrator.state().clone();
        sameTime = 1e-12 * end;
        jumps = loop.jumps();
    }

    Run run() {
        return recorder.finish(integrate(), this::runOn);
    }

    private Ending integrate() {
        for (int stop = 1; stop < stops.length; stop++) {
            if (!advance(stops[stop], !schedule.sampled || sample())) {
                return failure();
            }
        }
        boolean inside = !schedule.sampled || sample();
        return inside && observePresent() ? Ending.ok(end) : failure();
    }

    /** Goes on for one more length of the run, with reference and disturbances held. Returns whether it got through. */
    private boolean runOn() {
        double length = schedule.end() - stops[0];
        end += length;
        // Past the end a run may work about as hard as it has so far, but not get stuck.
        mostSteps = 3 * chosenSteps() + PACE_WINDOW;
        loop.holdDisturbanceFrom(schedule.end());
        recorder.observeBeyond(length / OBSERVATIONS_PER_LENGTH);
        double spacing = schedule.sampled ? schedule.period : length;
        do {
            if (!advance(schedule.end() + ++stopsBeyond * spacing, true) || (schedule.sampled && !sample())) {
                return false;
            }
        } while (integrator.time() < end - spacing / 2);
        return true;
    }

    /** Integrates up to a stop, and halts wherever a command arrives. Returns false if the run cannot go on. */
    private boolean advance(double stop, boolean inside) {
        do {
            double arrival = control.deliver(integrator.time());
            double limit = arrival < stop - schedule.sameInstant ? arrival : stop;
            forcedSteps++;
            loop.stopAt(limit);
            boolean started = inside && ((!jumps && integrator.steps() > 0) || integrator.restart());
            recorder.noteStep(integrator.time(), limit, false);
            if (!observePresent() || !started) {
                return false;
            }
            while (integrator.time() < limit) {
                if (exhausted() || !integrator.step(limit) || !observePast(limit)) {
                    return false;
                }
            }
        } while (integrator.time() < stop);
        return true;
    }

    /** Tells whether the steps are used up, or clearly will be. */
    private boolean exhausted() {
        long chosen = chosenSteps();
        if (chosen >= paceSteps + PACE_WINDOW) {
            double needed = PACE_WINDOW * (end - integrator.time()) / (integrator.time() - paceTime);
            hopeless = needed > 10.0 * (mostSteps - chosen);
            paceSteps = chosen;
            paceTime = integrator.time();
        }
        return chosen > mostSteps || hopeless;
    }

    /** The step that each stop or corner forces does not count. */
    private long chosenSteps() {
        return integrator.steps() - forcedSteps - integrator.cornersMet();
    }

    private boolean sample() {
        flagged = !loop.sample(integrator.time(), integrator.state());
        recorder.noteControl(integrator.time());
        return !flagged;
    }

    private boolean observePresent() {
        return recorder.nextTime() > integrator.time() + sameTime || recorder.observe(integrator.state());
    }

    private boolean observePast(double limit) {
        // An implicit step may pass over a fast mode, which high gains then show in the commands alone.
        recorder.noteStep(integrator.time(), limit, !integrator.isImplicit());
        while (recorder.nextTime() < integrator.time() - sameTime) {
            integrator.interpolate(recorder.nextTime(), between);
            if (!recorder.observe(between)) {
                return false;
            }
        }
        return true;
    }

    private Ending failure() {
        return recorder.refusal().orElseGet(this::stuck);
    }

    private Ending stuck() {
        double t = integrator.time();
        String when = " at t = " + Text.brief(t) + " s: ";
        loop.command(t, integrator.state());
        Optional<String> breach = control.breach();
        if (breach.isPresent() && integrator.steps() == 0) {
            return new Ending(
                    Status.STARTED_OUTSIDE_FUNNEL,
                    t,
                    "The run starts outside its funnel" + when + breach.get(),
                    "Widen that funnel's start, or start closer to the reference",
                    "");
        } else if (breach.isPresent()) {
            return new Ending(
                    Status.LEFT_FUNNEL,
                    t,
                    (exhausted() ? "The run is stuck on its funnel's boundary" : "The run left its funnel")
                            + when
                            + breach.get(),
                    "",
                    "Widen that funnel" + (schedule.sampled ? ", shorten the period" : "") + " or slow the move down");
        }
        String stopped = "The simulation stopped" + when;
        if (flagged) {
            return new Ending(
                    Status.SOLVER_FAILED, t, stopped + "the controller flagged its state, and gave no reason", "", "");
        }
        String fastest = loop.name(integrator.fastestState());
        return exhausted()
                ? new Ending(
                        Status.SOLVER_FAILED,
                        t,
                        stopped + "it needs more than the limit of " + mostSteps + " steps, with " + fastest
                                + " changing fastest",
                        "If a force switches with sign, as dry friction does, give it as a joint's friction or a force of"
                                + " type friction, or smooth it with tanh. Otherwise shorten the duration or loosen the tolerance",
                        "")
                : new Ending(
                        Status.SOLVER_FAILED,
                        t,
                        stopped + fastest + " changes without bound",
                        "The motion diverges, or meets a pose where the mass matrix is singular or a force has no value",
                        "");
    }
}
