package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Records a run and measures it. */
final class Recorder {
    /** An input that is clipped for more than this share of the time is worth a notice. */
    private static final double OFTEN_CLIPPED = 0.01;

    private final Mechanism plant;
    private final Mechanism model;
    private final Wiring wiring;
    private final Control control;
    private final Schedule schedule;
    private final ClosedLoop loop;
    private final PlantMotion motion;
    private final Trajectory.Builder rows;
    private final Map<Quantity, double[]> row = new EnumMap<>(Quantity.class);
    private final double[] q;
    private final double[] v;
    private final double[] settledQ;
    private final double[] settledV;
    private final double[] a;
    private final double[] mu;
    private final double[] lambda;
    private final double[] multipliers;
    private final double[] reactions;
    private final double[] u;
    private final double[] plantY;
    private final double[] y;
    private final double[] wanted;
    private final double[] task;
    private final double[] wantedTask;
    private final double[] taskJacobian;
    private final double[] ratio;
    private final Map<Quantity, List<String>> names;
    private final boolean withState;
    private final boolean withForces;
    private final Measures measures;
    private final JointLimitWatch jointLimits;
    private @Nullable StatusDecision decision;
    private @Nullable CommandSketch sketch;
    private @Nullable Ending refusal;
    private double spacingBeyond = Double.POSITIVE_INFINITY;
    private int next;
    private double nextTime;

    /**
     * Prepares the columns.
     *
     * @param model a copy of the model that the controller knows, for this run alone
     * @param recorded the quantities that the rows hold, where the run has them
     */
    Recorder(Mechanism model, List<String> sensors, Set<Quantity> recorded, Schedule schedule, ClosedLoop loop) {
        this.model = model;
        this.schedule = schedule;
        this.loop = loop;
        wiring = loop.wiring;
        control = loop.control;
        motion = loop.motion;
        plant = motion.plant();
        Signature signature = plant.signature();
        boolean tracking = schedule.reference.length > 0;
        row.putAll(control.signals());
        ratio = row.getOrDefault(Quantity.FUNNEL_RATIO, new double[0]);
        q = new double[signature.coordinates().size()];
        v = new double[q.length];
        settledQ = column(Quantity.Q, q.length);
        settledV = column(Quantity.V, q.length);
        withForces = !Collections.disjoint(recorded, List.of(Quantity.MU, Quantity.LAMBDA, Quantity.REACTION));
        withState = withForces || recorded.contains(Quantity.Q) || recorded.contains(Quantity.V);
        mu = column(Quantity.MU, signature.velocityConstraints().size());
        lambda = column(Quantity.LAMBDA, signature.constraints().size());
        u = column(Quantity.INPUT, model.signature().inputs().size());
        y = column(Quantity.OUTPUT, model.signature().outputs().size());
        wanted = column(Quantity.REFERENCE, tracking ? y.length : 0);
        boolean withTask = recorded.contains(Quantity.TASK) || recorded.contains(Quantity.TASK_REFERENCE);
        task = column(Quantity.TASK, withTask ? model.signature().taskSpace().size() : 0);
        wantedTask = column(Quantity.TASK_REFERENCE, tracking ? task.length : 0);
        reactions = column(
                Quantity.REACTION,
                recorded.contains(Quantity.REACTION) ? plant.reactionNames().size() : 0);
        a = new double[q.length];
        multipliers = new double[signature.multiplierCount()];
        taskJacobian = new double[task.length * y.length];
        plantY = wiring.straight ? y : new double[signature.outputs().size()];
        names = Map.of(
                Quantity.Q, signature.coordinates(),
                Quantity.V, Quantity.V.names(signature, q.length),
                Quantity.READING, Quantity.suffixed(sensors, "_measured"),
                Quantity.REACTION, plant.reactionNames());
        Map<Quantity, double[]> kept = new EnumMap<>(row);
        kept.keySet().retainAll(recorded);
        rows = new Trajectory.Builder(model.signature(), names, schedule.rowCount(), kept);
        measures = new Measures(u.length);
        jointLimits = new JointLimitWatch(plant);
        findNextTime();
    }

    /** Sets who watches the tracking, in a run with a reference. */
    void reportTo(StatusDecision watcher) {
        decision = watcher;
    }

    /** Lets the inputs of a continuous control be estimated where they are inside a band. */
    CommandSketch sketchInside(CommandSketch.Band band) {
        sketch = new CommandSketch(band, ratio);
        return sketch;
    }

    /** Notes the end of a step on the way to a stop, and whether the commands were smooth in it. */
    void noteStep(double t, double stop, boolean smooth) {
        if (sketch != null) {
            if (!smooth) {
                sketch.interrupt();
            }
            sketch.addEnd(t, stop, loop.lastDriven());
        }
    }

    /** Returns the time of the next observation, or infinity after the last. */
    double nextTime() {
        return nextTime;
    }

    /** Goes on observing past the end, for the verdict alone. */
    void observeBeyond(double spacing) {
        spacingBeyond = spacing;
        findNextTime();
    }

    /** Makes the next observation. Returns false if the run must stop there; {@link #refusal} then says why. */
    boolean observe(double[] x) {
        double t = nextTime;
        loop.unpack(x, q, v);
        boolean inRun = next < schedule.times.length;
        double drift = (withState && inRun) || motion.adrift() ? settle() : 0;
        int rowIndex = schedule.rowOf(next);
        boolean estimated = sketch != null && inRun && sketch.estimate(t, rowIndex, u);
        if (!estimated) {
            Vectors.copy(control.command(t, q, v), u);
        }
        plant.outputs(q, v, plantY);
        if (!wiring.straight) {
            wiring.modelOutputs(plantY, y);
        }
        boolean finite = Double.isFinite(drift) && (estimated || Vectors.finite(u)) && Vectors.finite(y);
        if (!finite || (inRun && !record(t, rowIndex >= 0, drift))) {
            refusal = new Ending(
                    Run.Status.SOLVER_FAILED,
                    t,
                    "The simulation stopped at t = " + Text.brief(t) + " s: " + notFinite() + " is not finite",
                    "Check its expression at that state",
                    "");
            return false;
        }
        if (inRun && !estimated) {
            measures.noteControl(u, ratio);
            if (sketch != null) {
                sketch.noteExact(u);
            }
        }
        next++;
        findNextTime();
        if (decision != null && !decision.note(t, q, v, y, u)) {
            refusal = new Ending(
                    Run.Status.LOST_TRACK,
                    t,
                    "The run lost track, and was given up at t = " + Text.brief(t) + " s",
                    "",
                    "");
            return false;
        }
        return true;
    }

    /** Returns why an observation stopped the run, if one did. */
    Optional<Ending> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Counts a held input that may fall between two observations. */
    void noteControl(double t) {
        if (t <= schedule.end()) {
            measures.noteControl(control.command(t, q, v), ratio);
        }
    }

    /**
     * Returns the result, with its verdict.
     *
     * @param runOn continues the run past its end, if the verdict needs that
     */
    Run finish(Ending integration, BooleanSupplier runOn) {
        measures.complete = integration.status() == Run.Status.OK;
        measures.saturated = control.saturated();
        List<String> notices = new ArrayList<>();
        Ending ending = integration;
        if (decision != null) {
            measures.errors = List.copyOf(decision.errors());
            ending = decision.decide(integration, runOn);
            notices.addAll(decision.notices());
        }
        notices.addAll(jointLimits.notices());
        for (int i = 0; i < measures.saturated.length; i++) {
            if (measures.saturated[i] > OFTEN_CLIPPED) {
                notices.add(model.signature().inputs().get(i) + " is clipped for "
                        + Text.rounded(100 * measures.saturated[i], 2) + " % of the time");
            }
        }
        return new Run(ending, integration.time(), rows.build(), measures, List.copyOf(notices));
    }

    /**
     * Projects the state for the record. That moves it by less than the integrator's error, so outputs and inputs do
     * without, and a run that records no state is spared the work.
     */
    private double settle() {
        Vectors.copy(q, settledQ);
        Vectors.copy(v, settledV);
        return motion.settle(settledQ, settledV);
    }

    /** Completes the row and keeps it. Returns false, and keeps nothing, if a quantity is not finite. */
    private boolean record(double t, boolean kept, double drift) {
        if (kept && withForces && multipliers.length + reactions.length > 0) {
            double[] applied = loop.applied(t);
            motion.solveSample(settledQ, settledV, applied, a, multipliers);
            Vectors.split(multipliers, mu, lambda);
            if (reactions.length > 0) {
                plant.reactions(settledQ, settledV, a, multipliers, applied, reactions);
            }
            if (!Vectors.finite(multipliers) || !Vectors.finite(reactions)) {
                return false;
            }
        }
        if (wanted.length > 0) {
            Vectors.copy(schedule.reference[next], wanted);
        }
        if (task.length > 0) {
            model.taskSpace(y, task, taskJacobian);
            if (wanted.length > 0) {
                model.taskSpace(wanted, wantedTask, taskJacobian);
            }
            if (!Vectors.finite(task) || !Vectors.finite(wantedTask)) {
                return false;
            }
        }
        measures.noteDrift(drift);
        jointLimits.note(t, q, v);
        if (wanted.length > 0) {
            measures.noteErrors(
                    t, Vectors.distance(y, wanted), task.length > 0 ? Vectors.distance(task, wantedTask) : Double.NaN);
        }
        if (kept) {
            rows.add(t);
        }
        return true;
    }

    private void findNextTime() {
        int beyond = next - schedule.times.length + 1;
        nextTime = beyond <= 0 ? schedule.times[next] : schedule.end() + beyond * spacingBeyond;
    }

    private String notFinite() {
        for (Map.Entry<Quantity, double[]> entry : row.entrySet()) {
            double[] values = entry.getValue();
            if (entry.getKey() != Quantity.LEVEL_WIDTH && !Vectors.finite(values)) {
                List<String> given = names.get(entry.getKey());
                return (given != null ? given : entry.getKey().names(model.signature(), values.length))
                        .get(Vectors.indexOfLargest(values));
            }
        }
        return "the distance to the constraints";
    }

    private double[] column(Quantity quantity, int size) {
        double[] values = new double[size];
        row.put(quantity, values);
        return values;
    }
}
