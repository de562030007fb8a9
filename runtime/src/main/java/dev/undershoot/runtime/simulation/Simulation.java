package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.ode.Integrator;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Signal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates plants under controllers. Constraints are kept by projection, and a stiff loop gets an implicit method by
 * itself. Set an instance up on one thread; after that, any number of threads may call {@code run}.
 */
public final class Simulation {
    private final double duration;
    private double start;
    private double sample = 0.001;
    private double tolerance = 1e-8;
    private double period;
    private long mostSteps = 2_000_000;
    private Map<String, Signal> disturbance = Map.of();
    private @Nullable OutputPath reference;
    private @Nullable State typical;
    private @Nullable Schedule schedule;

    /** Starts the settings for runs that end at t = duration. */
    public Simulation(double duration) {
        this.duration = SetupException.requirePositive("duration", duration);
    }

    /** Sets the time at which runs start: 0, the default, or earlier. */
    public Simulation start(double time) {
        if (!(time <= 0)) {
            throw new IllegalArgumentException("Runs start at t = 0 or earlier, not at " + time);
        }
        start = time;
        return rescheduled();
    }

    /** Sets the spacing of the recorded rows. The default is 0.001. */
    public Simulation sample(double spacing) {
        sample = SetupException.requirePositive("sample", spacing);
        return rescheduled();
    }

    /** Sets the relative tolerance of each step. The default is 1e-8. */
    public Simulation tolerance(double relative) {
        if (!(relative >= 1e-14 && relative <= 0.1)) {
            throw new SetupException("tolerance", "The tolerance is " + relative + ". Choose one from 1e-14 to 0.1");
        }
        tolerance = relative;
        return this;
    }

    /** Calls the controller's {@code step} at this period and holds its input. By default control is continuous. */
    public Simulation period(double seconds) {
        period = SetupException.requirePositive("feedback.period", seconds);
        return rescheduled();
    }

    /** Sets how many steps a run may try before it fails. The default is two million. */
    public Simulation mostSteps(long steps) {
        mostSteps = steps;
        return this;
    }

    /** Adds signals to the inputs, by name, unknown to the controller. */
    public Simulation disturbance(Map<String, Signal> signals) {
        disturbance = new TreeMap<>(signals);
        return this;
    }

    /** Sets the path that errors are measured against. */
    public Simulation reference(OutputPath path) {
        reference = path;
        return rescheduled();
    }

    /** Sets the sizes that the states will reach, so that the tolerance is not relative to a quiet start. */
    public Simulation typical(State sizes) {
        typical = sizes;
        return this;
    }

    /** Runs a plant without a controller, under inputs given by name. The others are zero. */
    public Run run(Mechanism plant, State initial, Map<String, Signal> inputs) {
        return run(plant, initial, new InputSignals(plant.signature(), inputs, "inputs"));
    }

    /** Runs a plant from a consistent state. A failure on the way is reported in the result. */
    public Run run(Mechanism plant, State initial, Controller controller) {
        Mechanism own = plant.copy();
        Signature signature = own.signature();
        Schedule times = schedule();
        ConstrainedMotion motion = new ConstrainedMotion(own, initial.q());
        InputSignals added = new InputSignals(signature, disturbance, "disturbance");
        DoubleStream turns =
                controller instanceof InputSignals given ? given.turningPoints(times.times) : DoubleStream.empty();
        double[] stops = times.stopsWith(DoubleStream.concat(turns, added.turningPoints(times.times)));
        ClosedLoop loop = new ClosedLoop(
                motion,
                controller,
                added,
                times.sampled,
                typical == null ? State.atRest(new double[initial.q().length]) : typical,
                signature.inputs().size());
        Observer observer = new Observer(own, times, loop, motion, controller);

        Integrator integrator = new Integrator(loop, start, initial.x(), tolerance, duration / 100);
        return new Runner(own, times, stops, controller, loop, observer, integrator, mostSteps).run();
    }

    private synchronized Simulation rescheduled() {
        schedule = null;
        return this;
    }

    private synchronized Schedule schedule() {
        if (schedule == null) {
            schedule = new Schedule(start, duration, sample, period, reference);
        }
        return schedule;
    }
}
