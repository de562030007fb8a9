package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Records a run and measures it. */
final class Recorder {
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
    private final double[] a;
    private final double[] mu;
    private final double[] lambda;
    private final double[] multipliers;
    private final double[] u;
    private final double[] plantY;
    private final double[] y;
    private final double[] wanted;
    private final double[] task;
    private final double[] wantedTask;
    private final double[] taskJacobian;
    private final double[] ratio;
    private final Measures measures;
    private int next;

    Recorder(
            Mechanism plant,
            Mechanism model,
            Wiring wiring,
            List<String> sensors,
            Schedule schedule,
            ClosedLoop loop,
            PlantMotion motion,
            Control control) {
        this.plant = plant;
        this.model = model;
        this.wiring = wiring;
        this.control = control;
        this.schedule = schedule;
        this.loop = loop;
        this.motion = motion;
        Signature signature = plant.signature();
        boolean tracking = schedule.reference.length > 0;
        row.putAll(control.signals());
        ratio = row.getOrDefault(Quantity.FUNNEL_RATIO, new double[0]);
        q = column(Quantity.Q, signature.coordinates().size());
        v = column(Quantity.V, q.length);
        a = new double[q.length];
        mu = column(Quantity.MU, signature.velocityConstraints().size());
        lambda = column(Quantity.LAMBDA, signature.constraints().size());
        u = column(Quantity.INPUT, wiring.model().inputs().size());
        y = column(Quantity.OUTPUT, wiring.model().outputs().size());
        wanted = column(Quantity.REFERENCE, tracking ? y.length : 0);
        task = column(Quantity.TASK, wiring.model().taskSpace().size());
        wantedTask = column(Quantity.TASK_REFERENCE, tracking ? task.length : 0);
        multipliers = new double[signature.multiplierCount()];
        taskJacobian = new double[task.length * y.length];
        plantY = new double[signature.outputs().size()];
        Map<Quantity, List<String>> names = Map.of(
                Quantity.Q, signature.coordinates(),
                Quantity.V, Quantity.V.names(signature, q.length),
                Quantity.READING, Quantity.suffixed(sensors, "_measured"));
        rows = new Trajectory.Builder(wiring.model(), names, schedule.recorded.cardinality(), row);
        measures = new Measures(u.length);
    }

    /** Returns the time of the next observation, or infinity after the last. */
    double nextTime() {
        return next < schedule.times.length ? schedule.times[next] : Double.POSITIVE_INFINITY;
    }

    /** Makes the next observation. Returns false, and records nothing, if a quantity is not finite. */
    boolean observe(double[] x) {
        double t = schedule.times[next];
        loop.unpack(x, q, v);
        double drift = motion.settle(q, v);
        System.arraycopy(control.command(t, q, v), 0, u, 0, u.length);
        if (multipliers.length > 0) {
            motion.solveSample(q, v, loop.applied(t), a, multipliers);
        }
        Vectors.split(multipliers, mu, lambda);
        plant.outputs(q, v, plantY);
        wiring.modelOutputs(plantY, y);
        model.taskSpace(y, task, taskJacobian);
        if (wanted.length > 0) {
            System.arraycopy(schedule.reference[next], 0, wanted, 0, wanted.length);
            model.taskSpace(wanted, wantedTask, taskJacobian);
        }
        double sizes = Vectors.largest(multipliers) + Vectors.largest(u) + Vectors.largest(y);
        if (!Double.isFinite(drift + sizes + Vectors.largest(task) + Vectors.largest(wantedTask))) {
            return false;
        }
        measures.noteDrift(drift);
        measures.noteControl(u, ratio);
        if (wanted.length > 0) {
            measures.noteErrors(
                    t, Vectors.distance(y, wanted), task.length > 0 ? Vectors.distance(task, wantedTask) : Double.NaN);
        }
        if (schedule.recorded.get(next++)) {
            rows.add(t);
        }
        return true;
    }

    /** Counts a held input that may fall between two observations. */
    void noteControl(double t) {
        measures.noteControl(control.command(t, q, v), ratio);
    }

    /** Names what was not finite in the last observation. */
    String notFinite() {
        for (Map.Entry<Quantity, double[]> entry : row.entrySet()) {
            double[] values = entry.getValue();
            if (entry.getKey() != Quantity.LEVEL_WIDTH && !Vectors.finite(values)) {
                return rows.build().names(entry.getKey()).get(Vectors.indexOfLargest(values));
            }
        }
        return "the distance to the constraints";
    }

    Run finish(Run.Status status, String message, double endTime) {
        measures.saturated = control.saturated();
        return new Run(status, message, endTime, rows.build(), measures);
    }

    private double[] column(Quantity quantity, int size) {
        double[] values = new double[size];
        row.put(quantity, values);
        return values;
    }
}
