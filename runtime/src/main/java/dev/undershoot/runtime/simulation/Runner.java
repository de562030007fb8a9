package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.ode.Integrator;
import dev.undershoot.runtime.simulation.Run.Status;
import dev.undershoot.runtime.text.Text;
import java.util.Optional;

/** Carries out one run: steps from stop to stop, observes on the way, and names the cause if it cannot go on. */
final class Runner {
    private static final int PACE_WINDOW = 50_000;
    private final Schedule schedule;
    private final double[] stops;
    private final Control control;
    private final ClosedLoop loop;
    private final Recorder recorder;
    private final Integrator integrator;
    private final long mostSteps;
    private final double[] between;
    private final double sameTime;
    private long forcedSteps;
    private long paceSteps;
    private double paceTime;
    private boolean hopeless;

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
        paceTime = integrator.time();
        between = integrator.state().clone();
        sameTime = 1e-12 * schedule.end();
    }

    Run run() {
        for (int stop = 1; stop < stops.length; stop++) {
            boolean inside = !schedule.sampled || sample();
            boolean first = stop == 1;
            do {
                double arrival = control.deliver(integrator.time());
                double limit = arrival < stops[stop] - schedule.sameInstant ? arrival : stops[stop];
                forcedSteps += limit < stops[stop] ? 1 : 0;
                loop.stopAt(limit);
                inside = inside && integrator.restart();
                if (!observePresent()) {
                    return notFinite();
                } else if (!inside) {
                    return stuck(first);
                }
                while (integrator.time() < limit) {
                    if (exhausted() || !integrator.step(limit)) {
                        return stuck(false);
                    } else if (!observePast()) {
                        return notFinite();
                    }
                }
                first = false;
            } while (integrator.time() < stops[stop]);
        }
        if (schedule.sampled && !sample()) {
            return stuck(false);
        }
        return observePresent() ? recorder.finish(Status.OK, "", schedule.end()) : notFinite();
    }

    /** Tells whether the steps are used up, or clearly will be. The step that each stop forces does not count. */
    private boolean exhausted() {
        long left = mostSteps + stops.length + forcedSteps - integrator.steps();
        if (integrator.steps() >= paceSteps + PACE_WINDOW) {
            double needed = PACE_WINDOW * (schedule.end() - integrator.time()) / (integrator.time() - paceTime);
            hopeless = needed > 10.0 * left;
            paceSteps = integrator.steps();
            paceTime = integrator.time();
        }
        return left < 0 || hopeless;
    }

    private boolean sample() {
        boolean inside = loop.sample(integrator.time(), integrator.state());
        recorder.noteControl(integrator.time());
        return inside;
    }

    private boolean observePresent() {
        return recorder.nextTime() > integrator.time() + sameTime || recorder.observe(integrator.state());
    }

    private boolean observePast() {
        while (recorder.nextTime() < integrator.time() - sameTime) {
            integrator.interpolate(recorder.nextTime(), between);
            if (!recorder.observe(between)) {
                return false;
            }
        }
        return true;
    }

    private Run stuck(boolean atStart) {
        double t = integrator.time();
        String when = " at t = " + Text.brief(t) + " s";
        loop.command(t, integrator.state());
        Optional<String> breach = control.breach();
        if (breach.isPresent() && atStart) {
            return recorder.finish(
                    Status.STARTED_OUTSIDE_FUNNEL,
                    "The run starts outside its funnel" + when + ": " + breach.get()
                            + ". Widen that funnel's start, or start closer to the reference",
                    t);
        } else if (breach.isPresent()) {
            return recorder.finish(
                    Status.LEFT_FUNNEL,
                    (exhausted() ? "The run is stuck on its funnel's boundary" : "The run left its funnel") + when
                            + ": " + breach.get() + ". Widen that funnel"
                            + (schedule.sampled ? ", shorten the period" : "") + " or slow the move down",
                    t);
        }
        String fastest = loop.name(integrator.fastestState());
        String cause = exhausted()
                ? "it needs more than the limit of " + mostSteps + " steps, with " + fastest
                        + " changing fastest. If a force switches with sign, as dry friction does, give it as a joint's"
                        + " friction or a force of type friction, or smooth it with tanh. Otherwise shorten the"
                        + " duration or loosen the tolerance"
                : fastest + " changes without bound. The motion diverges, or meets a pose where the mass matrix is"
                        + " singular or a force has no value";
        return recorder.finish(Status.SOLVER_FAILED, "The simulation stopped" + when + ": " + cause, t);
    }

    private Run notFinite() {
        double t = recorder.nextTime();
        return recorder.finish(
                Status.SOLVER_FAILED,
                "The simulation stopped at t = " + Text.brief(t) + " s: " + recorder.notFinite()
                        + " is not finite. Check its expression at that state",
                t);
    }
}
