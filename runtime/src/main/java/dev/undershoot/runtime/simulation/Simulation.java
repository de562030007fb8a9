package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.ode.Integrator;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Signal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Simulates plants under controllers. Constraints are kept by projection, and a stiff loop gets an implicit method by
 * itself. A run with a reference is judged by its errors. Set an instance up on one thread; after that, any number of threads may call {@code run}.
 */
public final class Simulation {
    private static final double DEFAULT_TOLERANCE = 1e-8;

    /** The error of a whole run may be this many times the tolerance of its steps. */
    private static final double ERROR_PER_TOLERANCE = 100;

    /** A sound loop may move the machine by this many standard deviations of a sensor's error. */
    private static final double MOTION_PER_NOISE = 20;

    private final double duration;
    private double start;
    private double sample = 0.001;
    private int observations = 1000;
    private double tolerance = DEFAULT_TOLERANCE;
    private double period;
    private long mostSteps = 2_000_000;
    private Map<String, Signal> disturbance = Map.of();
    private @Nullable OutputPath reference;
    private @Nullable State typical;
    private @Nullable Hardware hardware;
    private @Nullable Mechanism model;
    private Expectation.@Nullable Plan plan;
    private Map<String, Double> accuracy = Map.of();
    private Set<Quantity> recorded = EnumSet.complementOf(EnumSet.of(Quantity.REACTION));
    private CommandSketch.@Nullable Band reached;
    private @Nullable Schedule schedule;
    private @Nullable Expectation expectation;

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

    /** Sets how often at least errors and peaks are measured in a run, however few rows it has. The default is 1,000. */
    public Simulation observations(int count) {
        observations = (int) SetupException.requirePositive("observations", count);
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

    /** Puts sensors, a delay and actuators between controller and plant. This needs a {@link #period}. */
    public Simulation hardware(Hardware machine) {
        hardware = machine;
        return this;
    }

    /**
     * Sets the model that the controllers and the reference are made for, so that a plant may have another structure.
     * Inputs, outputs, sensors and coordinates are then matched by name. By default each plant is its own model.
     */
    public Simulation model(Mechanism known) {
        model = known;
        return this;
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

    /**
     * Sets the motion and the input with which the model follows the reference, as in {@code planned(inverse::state,
     * inverse.controller())}. The verdict then covers the internal motion too. If the plan ends at rest and a run is in
     * doubt, its controller is called for some time past the end.
     */
    public Simulation planned(DoubleFunction<State> state, Controller input) {
        plan = new Expectation.Plan(state, input);
        return rescheduled();
    }

    /** Sets the largest |y − y_ref| that will do, by output. A run that passes one has missed its accuracy. */
    public Simulation accuracy(Map<String, Double> largest) {
        accuracy = Map.copyOf(largest);
        return this;
    }

    /** Sets whether the forces in the joints, loops and contacts are recorded. By default they are not. */
    public Simulation reactions(boolean wanted) {
        recorded = Arrays.stream(Quantity.values())
                .filter(quantity -> quantity == Quantity.REACTION ? wanted : recorded.contains(quantity))
                .collect(Collectors.toSet());
        return this;
    }

    /**
     * Returns a copy whose runs record only some quantities, and are quicker for it. Their verdicts, errors and peaks
     * are the same. The drift is measured only if Q is among them, and the task error only if TASK is.
     */
    public Simulation recording(Set<Quantity> wanted) {
        Simulation copy = new Simulation(duration);
        copy.recorded = Set.copyOf(wanted);
        copy.start = start;
        copy.sample = sample;
        copy.observations = observations;
        copy.tolerance = tolerance;
        copy.period = period;
        copy.mostSteps = mostSteps;
        copy.disturbance = disturbance;
        copy.reference = reference;
        copy.typical = typical;
        copy.hardware = hardware;
        copy.model = model;
        copy.plan = plan;
        copy.accuracy = accuracy;
        return copy;
    }

    /**
     * Returns a copy whose runs record the outputs, the reference and the inputs, and are quicker still under a smooth,
     * continuous law. Where the inputs are clearly inside a band and below their peaks, they are interpolated.
     *
     * @param low the band's lower edge, by input and then by row
     * @param high its upper edge
     */
    public Simulation recordingOutside(double[][] low, double[][] high) {
        Simulation copy = recording(Set.of(Quantity.OUTPUT, Quantity.REFERENCE, Quantity.INPUT));
        // Longer steps pass over the corners of a law, and their ends no longer tell what lies between.
        copy.reached = low.length > 0 && tolerance <= DEFAULT_TOLERANCE ? CommandSketch.Band.between(low, high) : null;
        return copy;
    }

    /** Sets the sizes that the states will reach, so that the tolerance is not relative to a quiet start. */
    public Simulation typical(State sizes) {
        typical = sizes;
        return this;
    }

    /** Runs a plant without a controller, under inputs given by name. The others are zero. */
    public Run run(Mechanism plant, State initial, Map<String, Signal> inputs) {
        return run(plant, initial, new InputSignals(modelOf(plant).signature(), inputs, "inputs"));
    }

    /** Runs a plant from a consistent state. A failure on the way is reported in the result. */
    public Run run(Mechanism plant, State initial, Controller controller) {
        Optional<SensorController> onSensors = controller.onSensors();
        if (onSensors.isPresent()) {
            return run(plant, initial, onSensors.get());
        }
        Signature known = modelOf(plant).signature();
        Schedule times = schedule();
        if (times.sampled || hardware != null) {
            return run(plant, initial, new StateFeedback(controller, known.states(), sensorNames(known)));
        }
        Wiring wiring = new Wiring(known, plant.signature());
        double[] turns = controller instanceof InputSignals given ? given.turningPoints(times.times) : new double[0];
        return run(plant, initial, wiring, new ContinuousControl(controller, wiring), turns, reached);
    }

    /**
     * Runs a plant under a controller that sees only the sensors. A failure on the way is reported in the result.
     *
     * @throws SetupException if there is no period, or the hardware does not fit the plant
     */
    public Run run(Mechanism plant, State initial, SensorController controller) {
        Schedule times = schedule();
        if (!times.sampled) {
            throw Hardware.periodMissing();
        }
        Hardware machine = hardware == null ? new Hardware() : hardware;
        Mechanism own = plant.copy();
        Signature known = modelOf(plant).signature();
        machine.requireFits(known);
        Wiring wiring = new Wiring(known, own.signature());
        wiring.requireSensors(machine);
        Control control = new SampledControl(
                new SimulatedSensors(own, machine.sensors(known), machine.seed()),
                controller,
                new SimulatedActuators(machine, known.inputs(), times),
                hardware != null);
        return run(own, initial, wiring, control, new double[0], null);
    }

    /** Refuses a plant that lacks one of a model's inputs or outputs. */
    public static void requireMatch(Signature model, Signature plant) {
        new Wiring(model, plant);
    }

    /** Also refuses a plant that lacks what some hardware's sensors read. */
    public static void requireMatch(Signature model, Signature plant, Hardware hardware) {
        new Wiring(model, plant).requireSensors(hardware);
    }

    /** Refuses an accuracy that names anything but outputs, or is not positive. */
    public static void requireAccuracy(Signature model, Map<String, Double> accuracy) {
        new TreeMap<>(accuracy).forEach((output, error) -> {
            if (!model.outputs().contains(output)) {
                throw new SetupException(
                        "accuracy." + output, output + " is not an output. Choose from " + model.outputs());
            }
            SetupException.requirePositive("accuracy." + output, error);
        });
    }

    private Run run(
            Mechanism plant,
            State initial,
            Wiring wiring,
            Control control,
            double[] turns,
            CommandSketch.@Nullable Band band) {
        Schedule times = schedule();
        PlantMotion motion = new PlantMotion(plant, initial);
        InputSignals added = new InputSignals(wiring.model(), disturbance, "disturbance");
        double[] stops = times.stopsWith(Vectors.concat(turns, added.turningPoints(times.times)));
        ClosedLoop loop = new ClosedLoop(motion, control, added, wiring, typical == null ? State.atRest() : typical);
        Mechanism known = modelOf(plant).copy();
        Recorder recorder = new Recorder(known, sensorNames(wiring.model()), recorded, times, loop);
        CommandSketch sketch = band == null ? null : recorder.sketchInside(band);
        if (reference != null) {
            Deviations deviations = new Deviations(expectation(reference, known), times, wiring, added);
            recorder.reportTo(decision(deviations, known.signature(), plant.hasFriction(), !control.openLoop()));
        }
        double[] first = loop.start(initial);
        Integrator integrator = new Integrator(loop, start, first, tolerance, duration / 100);
        Run run = new Runner(times, stops, control, loop, recorder, integrator, mostSteps).run();
        if (sketch == null || sketch.foundThePeaks()) {
            return run;
        }
        loop.restoreControl(first);
        return run(plant, initial, wiring, control, turns, null);
    }

    private StatusDecision decision(Deviations deviations, Signature known, boolean friction, boolean closedLoop) {
        Hardware machine = hardware == null ? new Hardware() : hardware;
        double variance =
                machine.sensors().stream().mapToDouble(Sensor::variance).max().orElse(0);
        TrackingJudge.Blur blur = new TrackingJudge.Blur(
                ERROR_PER_TOLERANCE * Math.max(DEFAULT_TOLERANCE, tolerance),
                MOTION_PER_NOISE * Math.sqrt(variance),
                friction);
        requireAccuracy(known, accuracy);
        double[] allowed = known.outputs().stream()
                .mapToDouble(output -> accuracy.getOrDefault(output, Double.POSITIVE_INFINITY))
                .toArray();
        return new StatusDecision(deviations, known, machine, period, blur, allowed, closedLoop);
    }

    private synchronized Expectation expectation(OutputPath path, Mechanism known) {
        if (expectation == null) {
            expectation = new Expectation(schedule(), path.restsFrom(), plan, known);
        }
        return expectation;
    }

    private Mechanism modelOf(Mechanism plant) {
        return model == null ? plant : model;
    }

    private List<String> sensorNames(Signature known) {
        return hardware == null
                ? known.states()
                : hardware.sensors(known).stream().map(Sensor::name).toList();
    }

    private synchronized Simulation rescheduled() {
        schedule = null;
        expectation = null;
        return this;
    }

    private synchronized Schedule schedule() {
        if (schedule == null) {
            schedule = new Schedule(start, duration, sample, observations, period, reference);
        }
        return schedule;
    }
}
