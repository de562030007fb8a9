package dev.undershoot.runtime.law;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.stages.EstimatorData;
import dev.undershoot.runtime.stages.FunnelData;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * A finished controller as a value: its feedforward, gains, funnels and estimator, as tables over time. Loading one
 * designs nothing, so an upgrade never changes a law that is in service. Immutable, and safe from any thread.
 *
 * <p>After the end of its tables a law holds the last state of the path, with the last gains.
 */
public final class ControlLaw {
    private final LawData data;

    /** The kinds of feedback. */
    public enum Kind {
        /** Gains that rise as an error nears its bound, by Berger et al. */
        FUNNEL,
        /** The time-varying linear-quadratic regulator about the inverse. */
        LQR;

        /** Returns the name as files spell it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** For Undershoot's own modules. Programs get a law from a design, or {@link #load} one. */
    @SuppressWarnings("exports")
    public ControlLaw(LawData data) {
        this.data = data;
    }

    /**
     * Reads a law that {@link #save} wrote.
     *
     * @param model the model that it was designed for, with the same parameter values
     * @throws SetupException if the file is damaged, or was made for another model or other values
     */
    public static ControlLaw load(Path file, Mechanism model) throws IOException {
        return new ControlLaw(LawFile.read(file.toString(), Files.readAllBytes(file), model.copy()));
    }

    /**
     * Reads a law from the class path of the model's class, where the Maven goal {@code design} puts it.
     *
     * @param name as for {@link Class#getResourceAsStream}: beside the model's class, unless it starts with a slash
     * @throws SetupException if there is none, it is damaged, or it was made for another model or other values
     */
    public static ControlLaw loadResource(String name, Mechanism model) throws IOException {
        try (InputStream in = model.getClass().getResourceAsStream(name)) {
            if (in == null) {
                throw new SetupException(
                        "law",
                        "There is no " + name + " on the class path of "
                                + model.getClass().getName()
                                + ". Check the name, and that the build runs the goal design");
            }
            return load(name, in, model);
        }
    }

    /** Like {@link #load(Path, Mechanism)}, from a stream, which stays open. Messages call it by the given name. */
    public static ControlLaw load(String name, InputStream in, Mechanism model) throws IOException {
        return new ControlLaw(LawFile.read(name, in.readAllBytes(), model.copy()));
    }

    /** Writes the law as text, exactly. A failure leaves an earlier file whole. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, out -> out.write(text()));
    }

    /** Returns what {@link #save} writes. */
    public String text() {
        return LawFile.write(data);
    }

    /** Returns a new controller, before its first step. */
    public LawController controller() {
        return new LawController(data, true);
    }

    /** Returns a new controller that applies the feedback alone. */
    public LawController feedbackOnly() {
        return new LawController(data, false);
    }

    /** Returns the kind of feedback. */
    public Kind kind() {
        return data.feedback() instanceof FunnelData ? Kind.FUNNEL : Kind.LQR;
    }

    /** Returns a copy of the model. */
    public Mechanism model() {
        return data.model().copy();
    }

    /** Returns what a step reads, in order. Without an estimator that is all of q and then all of v. */
    public List<String> sensors() {
        return data.estimator()
                .map(EstimatorData::sensors)
                .orElse(data.model().signature().states());
    }

    /** Returns whether the law estimates its state from the sensors. */
    public boolean hasEstimator() {
        return data.estimator().isPresent();
    }

    /** Returns the time between steps, if the law is sampled. */
    public OptionalDouble period() {
        return data.period() > 0 ? OptionalDouble.of(data.period()) : OptionalDouble.empty();
    }

    /** Returns the time of the first step: below 0 with pre-actuation, and a whole number of periods. */
    public double start() {
        return data.start();
    }

    /** Returns the time at which the planned run ends. */
    public double duration() {
        return data.duration();
    }

    /** Returns the state in which the mechanism should be at the first step. */
    public State startingState() {
        double[] x = new double[data.model().signature().states().size()];
        data.path().evaluate(data.start(), 0, x);
        return State.of(x);
    }

    /** Returns the outputs that the law aims for at a time. */
    public double[] plannedOutputs(double t) {
        Signature signature = data.model().signature();
        double[] y = new double[signature.outputs().size()];
        data.path().evaluate(t, signature.states().size(), y);
        return y;
    }

    /** Returns a simulation with the law's times, and with its delay, lags and limits behind exact sensors. */
    public Simulation simulation() {
        Simulation simulation = new Simulation(duration()).start(start()).model(model());
        period().ifPresent(simulation::period);
        data.estimator().ifPresent(estimator -> {
            Hardware machine = new Hardware()
                    .withDelay(estimator.delay())
                    .withSensors(sensors().stream().map(Sensor::exact).toList());
            for (int i = 0; i < data.limits().length; i++) {
                machine = machine.withActuator(
                        data.model().signature().inputs().get(i),
                        new Actuator(data.limits()[i], estimator.lags()[i]));
            }
            simulation.hardware(machine);
        });
        return simulation;
    }

    /** For Undershoot's own modules. */
    @SuppressWarnings("exports")
    public LawData data() {
        return data;
    }
}
