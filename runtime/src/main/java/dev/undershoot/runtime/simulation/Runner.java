package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.ode.Integrator;
import dev.undershoot.runtime.simulation.Run.Status;
import dev.undershoot.runtime.text.Text;
import java.util.Optional;

/** Carries out one run: steps from stop to stop, observes on the way, and names the cause if it cannot go on. */
final class Runner {
    private static final int PACE_WINDOW = 50_000;
    private final Mechanism plant;
    private final Schedule schedule;
    private final double[] stops;
    private final Controller controller;
    private final ClosedLoop loop;
    private final Observer observer;
    private final Integrator integrator;
    private final long mostSteps;
    private final double[] between;
    private final double sameTime;
    private long paceSteps;
    private double paceTime;
    private boolean hopeless;

    Runner(
            Mechanism plant,
            Schedule schedule,
            double[] stops,
            Controller controller,
            ClosedLoop loop,
            Observer observer,
            Integrator integrator,
            long mostSteps) {
        this.plant = plant;
        this.schedule = schedule;
        this.stops = stops;
        this.controller = controller;
        this.loop = loop;
        this.observer = observer;
        this.integrator = integrator;
        this.mostSteps = mostSteps;
        paceTime = integrator.time();
        between = integrator.state().clone();
        sameTime = 1e-12 * schedule.end();
    }

    Run run() {
        for (int stop = 1; stop < stops.length; stop++) {
            double limit = stops[stop];
            loop.stopAt(limit);
            boolean inside = (!schedule.sampled || control()) && integrator.restart();
            if (!observePresent()) {
                return notFinite();
            } else if (!inside) {
                return stuck(stop == 1);
            }
            while (integrator.time() < limit) {
                if (exhausted() || !integrator.step(limit)) {
                    return stuck(false);
                } else if (!observePast()) {
                    return notFinite();
                }
            }
        }
        if (schedule.sampled && !control()) {
            return stuck(false);
        }
        return observePresent() ? observer.finish(Status.OK, "", schedule.end()) : notFinite();
    }

    /** Tells whether the steps are used up, or clearly will be. The step that each stop forces does not count. */
    private boolean exhausted() {
        long left = mostSteps + stops.length - integrator.steps();
        if (integrator.steps() >= paceSteps + PACE_WINDOW) {
            double needed = PACE_WINDOW * (schedule.end() - integrator.time()) / (integrator.time() - paceTime);
            hopeless = needed > 10.0 * left;
            paceSteps = integrator.steps();
            paceTime = integrator.time();
        }
        return left < 0 || hopeless;
    }

    private boolean control() {
        boolean inside = loop.sample(integrator.time(), integrator.state());
        observer.noteControl(integrator.time());
        return inside;
    }

    private boolean observePresent() {
        return observer.nextTime() > integrator.time() + sameTime || observer.observe(integrator.state());
    }

    private boolean observePast() {
        while (observer.nextTime() < integrator.time() - sameTime) {
            integrator.interpolate(observer.nextTime(), between);
            if (!observer.observe(between)) {
                return false;
            }
        }
        return true;
    }

    private Run stuck(boolean atStart) {
        double t = integrator.time();
        String when = " at t = " + Text.brief(t) + " s";
        State state = State.of(integrator.state());
        loop.command(t, state.q(), state.v());
        Optional<String> breach = controller.breach();
        if (breach.isPresent() && atStart) {
            return observer.finish(
                    Status.STARTED_OUTSIDE_FUNNEL,
                    "The run starts outside its funnel" + when + ": " + breach.get()
                            + ". Widen that funnel's start, or start closer to the reference",
                    t);
        } else if (breach.isPresent()) {
            return observer.finish(
                    Status.LEFT_FUNNEL,
                    (exhausted() ? "The run is stuck on its funnel's boundary" : "The run left its funnel") + when
                            + ": " + breach.get() + ". Widen that funnel"
                            + (schedule.sampled ? ", shorten the period" : "") + " or slow the move down",
                    t);
        }
        String fastest = plant.signature().states().get(integrator.fastestState());
        String cause = exhausted()
                ? "it needs more than the limit of " + mostSteps + " steps, with " + fastest
                        + " changing fastest. Shorten the duration, loosen the tolerance, or smooth a force that switches,"
                        + " as tanh does for sign"
                : fastest + " changes without bound. The motion diverges, or meets a pose where the mass matrix is"
                        + " singular or a force has no value";
        return observer.finish(Status.SOLVER_FAILED, "The simulation stopped" + when + ": " + cause, t);
    }

    private Run notFinite() {
        double t = observer.nextTime();
        return observer.finish(
                Status.SOLVER_FAILED,
                "The simulation stopped at t = " + Text.brief(t) + " s: " + observer.notFinite()
                        + " is not finite. Check its expression at that state",
                t);
    }
}
