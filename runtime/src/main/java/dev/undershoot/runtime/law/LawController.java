package dev.undershoot.runtime.law;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelReader;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.runtime.stages.Estimator;
import dev.undershoot.runtime.stages.FeedbackStage;
import dev.undershoot.runtime.stages.GainReader;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ControlLaw}: the law's data plus a {@link #state} vector. A step allocates nothing, and its input is
 * always finite and within the limits. One thread at a time may use an instance.
 */
public final class LawController implements Controller {
    private final LawData law;
    private final Mechanism model;
    private final FeedbackStage stage;
    private final @Nullable Estimator estimator;
    private final boolean withFeedforward;
    private final int n;
    private final int m;

    /** The integrals; for a sampled law then the number of steps, whether the estimator runs, and the estimator's part. */
    private final double[] state;

    private final int stepsAt;
    private final int runningAt;
    private double lastTime = Double.NaN;
    private double lookedUp = Double.NaN;
    private final PanelReader path;

    // The planned outputs and each planned input, where they are wanted at other times than the rest.
    private final PanelReader pathOutputs;
    private final PanelReader[] pathInputs;

    private final double[] q;
    private final double[] v;
    private final double[] y;
    private final double[] planned;
    private final double[] unknownForce;
    private final double[] surplus;
    private final double[] steady;
    private final GainReader integralGains;
    private final double[] integralRate;
    private final double[] feedforward;
    private final double[] feedback;
    private final boolean[] skipped;
    private final @Nullable PanelTable correction;
    private final double[] uncorrectedReadings;
    private final double[] wholeState;
    private final double[] learntInput;
    private final double[] uncorrectedInput;
    private boolean clipped;

    LawController(LawData law, boolean withFeedforward) {
        this.law = law;
        this.withFeedforward = withFeedforward;
        model = law.model().copy();
        stage = law.feedback().newStage(model);
        n = model.signature().coordinates().size();
        m = model.signature().inputs().size();
        stepsAt = law.integral().count();
        runningAt = stepsAt + 1;
        state = new double[law.period() > 0 ? runningAt + 1 + Estimator.stateSize(law) : stepsAt];
        estimator = law.estimator().isPresent() ? new Estimator(law, state, runningAt + 1) : null;
        q = new double[n];
        v = new double[n];
        y = new double[model.signature().outputs().size()];
        int channels = law.path().channels();
        int unread = law.feedback().unreadStates(n);
        path = new PanelReader(law.path(), unread, channels - unread);
        pathOutputs = new PanelReader(law.path(), 2 * n, y.length);
        pathInputs = new PanelReader[m];
        Arrays.setAll(pathInputs, i -> new PanelReader(law.path(), channels - m + i, 1));
        planned = path.at(law.start());
        unknownForce = new double[m];
        surplus = new double[m];
        steady = new double[m];
        integralGains = new GainReader(law.integral().gains());
        integralRate = new double[law.integral().count()];
        feedforward = new double[m];
        feedback = new double[m];
        skipped =
                new boolean[law.estimator().map(known -> known.sensors().size()).orElse(2 * n)];
        correction = withFeedforward ? law.correction().orElse(null) : null;
        uncorrectedReadings = new double[skipped.length];
        wholeState = new double[2 * n];
        learntInput = new double[m];
        uncorrectedInput = new double[m];
        // Loads the kernels now, so that the first step on hardware does not.
        step(law.start(), new double[skipped.length], new double[m]);
        reset();
    }

    /** Forgets the past, so that the next step is the first. */
    public void reset() {
        Arrays.fill(state, 0);
        Arrays.fill(skipped, false);
        lastTime = Double.NaN;
    }

    /**
     * Takes the next step of a sampled law, which keeps its own time from {@link ControlLaw#start} on.
     *
     * @return whether all is well, as for {@link #step(double, double[], double[])}
     */
    public boolean step(double[] readings, double[] u) {
        if (law.period() == 0) {
            throw new IllegalStateException("This law has no period, so each step needs its time");
        }
        return step(law.start() + state[stepsAt] * law.period(), readings, u);
    }

    /**
     * Computes the command from the readings, in the order of {@link ControlLaw#sensors}. With an estimator, call it once
     * a period; a reading that is not finite is then left out. Without one, such a reading leaves the feedforward alone.
     *
     * @return false if a reading was {@link #skipped}, an error is outside its funnel, or the feedback had no value
     */
    public boolean step(double time, double[] readings, double[] u) {
        double t = onOwnClock(time);
        if (readings.length != skipped.length || u.length != m) {
            throw new IllegalArgumentException(
                    "The law takes " + Text.count(skipped.length, "reading") + " and gives " + Text.count(m, "input")
                            + ", but the arrays have " + readings.length + " and " + u.length + " entries");
        }
        if (estimator == null) {
            Vectors.split(readings, q, v);
            return step(t, q, v, u);
        }
        boolean allRead = noteSkipped(readings, 0);
        double[] seen = correction == null ? readings : withoutCorrection(correction, t, readings);
        if (state[runningAt] == 0) {
            estimator.start(t, seen);
        }
        estimator.correct(t, seen, y);
        estimator.estimate(q, v, unknownForce, surplus);
        boolean well = control(t, t + law.delay(), q, v, false, u);
        integrate(t);
        Vectors.addScaled(u, -1, learntInput, uncorrectedInput);
        // An estimate that has overflowed starts again from the next readings.
        state[runningAt] = estimator.predict(uncorrectedInput) ? 1 : 0;
        return well && allRead;
    }

    /** Computes the input from the whole state, for a law without an estimator. Near a funnel's boundary the gain is held. */
    @Override
    public boolean step(double time, double[] position, double[] velocity, double[] u) {
        double t = onOwnClock(time);
        boolean well = controlFromState(t, position, velocity, false, u);
        boolean allRead = noteSkipped(position, 0);
        allRead = noteSkipped(velocity, n) && allRead;
        integrate(t);
        return well && allRead;
    }

    @Override
    public boolean evaluate(double t, double[] position, double[] velocity, double[] u) {
        return controlFromState(t, position, velocity, true, u);
    }

    @Override
    public double[] corners() {
        double[] corners =
                Vectors.concat(law.feedback().corners(), law.integral().gains().times());
        for (int i = 0; withFeedforward && i < m; i++) {
            corners = Vectors.concat(corners, law.path().corners(planned.length - m + i));
        }
        Arrays.sort(corners);
        return corners;
    }

    @Override
    public Optional<SensorController> onSensors() {
        return estimator == null
                ? Optional.empty()
                : Optional.of(new SensorController() {
                    @Override
                    public boolean step(double t, double[] readings, double[] u) {
                        return LawController.this.step(t, readings, u);
                    }

                    @Override
                    public Map<Quantity, double[]> signals() {
                        return LawController.this.signals();
                    }

                    @Override
                    public Optional<String> breach() {
                        return stage.breach();
                    }
                });
    }

    /** Returns whether the last step left out a sensor's reading, because it was not finite. */
    public boolean skipped(int sensor) {
        return skipped[sensor];
    }

    /** Returns whether the last step clipped an input. The integrals then stand still. */
    public boolean clipped() {
        return clipped;
    }

    /** Returns the live array of all that the controller remembers. Copying it into another one resumes a run there. */
    @Override
    public double[] state() {
        return state;
    }

    @Override
    public void stateRate(double[] rate) {
        for (int i = 0; i < integralRate.length; i++) {
            rate[i] = integralRate[i];
        }
    }

    @Override
    public void stateScales(double[] scales) {
        System.arraycopy(law.integral().scales(), 0, scales, 0, integralRate.length);
    }

    @Override
    public Map<Quantity, double[]> signals() {
        Map<Quantity, double[]> signals = new EnumMap<>(Quantity.class);
        signals.putAll(stage.signals());
        signals.put(Quantity.FEEDFORWARD, feedforward);
        signals.put(Quantity.FEEDBACK, feedback);
        if (estimator != null) {
            signals.put(Quantity.ESTIMATE, estimator.present());
        }
        return signals;
    }

    @Override
    public Optional<String> breach() {
        return stage.breach();
    }

    /** A time that is a step's but for rounding becomes that very one, so that exported code gives the same bits. */
    private double onOwnClock(double t) {
        double own = law.period() > 0 ? law.start() + state[stepsAt] * law.period() : t;
        return Math.abs(t - own) < 1e-6 * law.period() ? own : t;
    }

    private boolean controlFromState(double t, double[] position, double[] velocity, boolean exact, double[] u) {
        if (estimator != null) {
            throw new IllegalStateException("This law reads sensors, not the state. Call step(t, readings, u)");
        }
        if (correction == null) {
            return controlFromSeen(t, position, velocity, exact, u);
        }
        Vectors.join(position, velocity, wholeState);
        Vectors.split(withoutCorrection(correction, t, wholeState), q, v);
        return controlFromSeen(t, q, v, exact, u);
    }

    private boolean controlFromSeen(double t, double[] position, double[] velocity, boolean exact, double[] u) {
        if (integralRate.length > 0) {
            model.outputs(position, velocity, y);
        }
        return control(t, t, position, velocity, exact, u);
    }

    /** Returns the readings less what the correction adds to them, and looks up what it adds to the command. */
    private double[] withoutCorrection(PanelTable table, double t, double[] readings) {
        table.evaluate(t, readings.length, learntInput);
        table.evaluate(t, 0, uncorrectedReadings);
        Vectors.addScaled(readings, -1, uncorrectedReadings, uncorrectedReadings);
        return uncorrectedReadings;
    }

    /** The stages of the law, for a state at the time when the command arrives and outputs y at the time t. */
    private boolean control(double t, double arrival, double[] position, double[] velocity, boolean exact, double[] u) {
        // An integrator asks at the same time over and over.
        if (arrival != lookedUp) {
            lookedUp = arrival;
            path.at(arrival);
            integralGains.moveTo(arrival);
        }
        if (estimator != null && withFeedforward) {
            for (int i = 0; i < m; i++) {
                surplus[i] -= planned[planned.length - m + i];
            }
        }
        integralGains.multiply(0, state, integralRate.length, steady);
        boolean inside = stage.apply(arrival, position, velocity, planned, surplus, steady, exact, feedback);
        if (estimator != null) {
            Vectors.addScaled(feedback, -1, unknownForce, feedback);
        }
        boolean finite = Vectors.finite(feedback);
        if (!finite) {
            Arrays.fill(feedback, 0);
        }
        addAndClip(t, u);
        findIntegralRate(t, finite && inside && !clipped);
        return inside && finite;
    }

    private void addAndClip(double t, double[] u) {
        double[] plan = planned;
        double[] advances = law.advances();
        double[] limits = law.limits();
        boolean any = false;
        for (int i = 0, channel = plan.length - limits.length; i < limits.length; i++, channel++) {
            double forward = 0;
            if (withFeedforward) {
                forward = (advances[i] > 0 ? pathInputs[i].at(t + advances[i]) : plan)[channel] + learntInput[i];
            }
            feedforward[i] = forward;
            double wanted = forward + feedback[i];
            double limit = limits[i];
            double given = wanted > limit ? limit : wanted < -limit ? -limit : wanted;
            u[i] = given;
            if (given != wanted) {
                any = true;
            }
        }
        clipped = any;
    }

    private void findIntegralRate(double t, boolean free) {
        if (integralRate.length > 0) {
            double[] plan = t == lookedUp ? planned : pathOutputs.at(t);
            double[] errors = y;
            for (int i = 0, channel = 2 * n; i < errors.length; i++, channel++) {
                errors[i] -= plan[channel];
            }
            Vectors.multiply(law.integral().mix(), y, integralRate);
            if (!free || !Vectors.finite(integralRate)) {
                Arrays.fill(integralRate, 0);
            }
        }
    }

    /** A continuous law that is stepped integrates over the time since its last step, and starts afresh if time went back. */
    private void integrate(double t) {
        double elapsed = law.period() > 0 ? law.period() : t > lastTime ? t - lastTime : 0;
        for (int i = 0; i < integralRate.length; i++) {
            state[i] = t < lastTime ? 0 : state[i] + elapsed * integralRate[i];
        }
        if (law.period() > 0) {
            state[stepsAt]++;
        }
        lastTime = t;
    }

    private boolean noteSkipped(double[] values, int first) {
        boolean all = true;
        for (int i = 0; i < values.length; i++) {
            skipped[first + i] = !Double.isFinite(values[i]);
            all &= !skipped[first + i];
        }
        return all;
    }
}
