package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.RiccatiSweep;
import dev.undershoot.runtime.linear.RiccatiSweep.Stage;
import dev.undershoot.runtime.stages.EstimatorData;
import dev.undershoot.runtime.stages.GainTable;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The estimator's gains along the path, from the dual Riccati sweep. The filter's state is z and an unknown force in each
 * drive, which drifts as a random walk. White forces on every coordinate stand for all else that the model lacks.
 */
final class KalmanGains {
    /** An exact sensor counts as having this share of the variance of the best noisy one. With none, P would be singular. */
    private static final double EXACT = 1e-2;

    /** A drive that the sensors barely see would otherwise be given a drift that swamps the others. */
    private static final double LEAST_INFORMATION = 1e-4;

    /** Forces move positions only through velocities. This small direct share stands for slip and for wrong lengths. */
    private static final double SLIP = 1e-2;

    /** The filter is stationary after this many of its time constants, on top of a run's length for its slow modes. */
    private static final double SETTLING = 100;

    /** The predictor loses under 0.3 % of a swing in a step of this many radians, and is stable for decay up to 2.5. */
    private static final double SWING_STEP = 0.5;

    private static final double DECAY_STEP = 1.5;

    /** Beyond this many substeps in a period, no controller would keep up. */
    private static final int MOST_SUBSTEPS = 200;

    /** For each station, L: it corrects (z, forces) at the time of a reading. */
    final List<SimpleMatrix> gains = new ArrayList<>();

    /** For each station, the map from what the prediction missed of the readings to what it missed of the outputs. */
    final List<SimpleMatrix> outputGains = new ArrayList<>();

    final EstimatorData data;

    private final DesignProblem problem;
    private final double rate;
    private final int m;
    private final double[] variances;

    KalmanGains(DesignProblem problem, SharedFigures figures) {
        this.problem = problem;
        rate = figures.estimatorBandwidth();
        m = problem.inputCount;
        variances = variances();
        double[] drifts = drifts();
        double doubt = figures.estimatorDoubt()
                * Math.exp(Arrays.stream(drifts).map(Math::log).average().orElse(0))
                / (rate * rate);
        List<Station> stations = problem.linear.stations;
        List<Stage> stages = stations.stream()
                .map(station -> dualStage(station, drifts, doubt))
                .toList();
        List<RiccatiSweep.Solution> solutions =
                problem.linear.sweep(stages, problem.period, true, problem.duration() + SETTLING / rate);
        List<double[]> rows = new ArrayList<>();
        for (Station station : stations) {
            int at = station.index();
            SimpleMatrix seen = stages.get(at).b().transpose();
            SimpleMatrix covariance = solutions.get(at).costToGo();
            gains.add(seen.mult(covariance)
                    .mult(seen.transpose())
                    .plus(stages.get(at).r())
                    .solve(seen.mult(covariance))
                    .transpose());
            outputGains.add(station.local().c().mult(leastChange(station)));
            rows.add(tableRow(station, stages.get(at).a().transpose(), seen));
        }
        Station first = problem.linear.first();
        int substeps = substeps();
        data = new EstimatorData(
                problem.sensorNames(),
                problem.delay(),
                problem.lags,
                frictionSpeed(problem.period / substeps),
                substeps,
                Matrices.flat(first.local().frame().basis().mult(leastChange(first))),
                GainTable.of(problem.linear.times, rows));
    }

    private Stage dualStage(Station station, double[] drifts, double doubt) {
        int size = station.size();
        double h = problem.period;
        HeldStep step = HeldStep.of(station.local().a(), station.local().b(), h);
        SimpleMatrix transition = SimpleMatrix.identity(size + m);
        transition.insertIntoThis(0, 0, step.a().concatColumns(step.b()));
        // Seen through a position, a force sets the bandwidth by the fourth root of its variance, and a drift by the
        // sixth.
        double calm = problem.calm(station, rate);
        SimpleMatrix noise = new SimpleMatrix(size + m, size + m);
        noise.insertIntoThis(0, 0, station.mobility(rate * rate / SLIP, 1).scale(doubt * h * Math.pow(calm, 4)));
        for (int i = 0; i < m; i++) {
            noise.set(
                    size + i,
                    size + i,
                    drifts[i] * h * Math.pow(calm, 6) * problem.inputUnits[i] * problem.inputUnits[i]);
        }
        SimpleMatrix seen = problem.sensorRows(station)
                .mult(backInTime(station))
                .concatColumns(new SimpleMatrix(variances.length, m));
        return new Stage(transition.transpose(), seen.transpose(), noise, SimpleMatrix.diag(variances), 1);
    }

    /** Readings are taken a part of a period before a command arrives, when q was less by that time's worth of v. */
    private SimpleMatrix backInTime(Station station) {
        int n = station.mass().getNumRows();
        SimpleMatrix back = SimpleMatrix.identity(2 * n);
        back.insertIntoThis(
                0, n, SimpleMatrix.identity(n).scale(-EstimatorData.remainder(problem.delay(), problem.period)));
        return station.local()
                .frame()
                .coordinates()
                .mult(back)
                .mult(station.local().frame().basis());
    }

    /** The estimator runs ahead of the readings, so each gain is carried forward to where it is used. */
    private double[] tableRow(Station station, SimpleMatrix transition, SimpleMatrix seen) {
        SimpleMatrix gain = gains.get(station.index());
        double[] coming = new double[0];
        for (int i = 0; i < EstimatorData.wholePeriods(problem.delay(), problem.period); i++) {
            gain = transition.mult(gain);
            coming = Vectors.concat(coming, Matrices.flat(seen.mult(gain)));
        }
        SimpleMatrix ahead = Matrices.stack(
                station.local().frame().basis().mult(gain.rows(0, station.size())),
                gain.rows(station.size(), station.size() + m));
        return Vectors.concat(
                Vectors.concat(Matrices.flat(ahead), coming), Matrices.flat(outputGains.get(station.index())));
    }

    /** Returns the change of z of least energy that explains a change of the readings. Sensors that overlap are averaged. */
    private SimpleMatrix leastChange(Station station) {
        SimpleMatrix rows = problem.sensorRows(station);
        SimpleMatrix spread = station.mobility(rate * rate, 1).mult(rows.transpose());
        SimpleMatrix overlap = rows.mult(spread);
        double faint = 1e-7
                * IntStream.range(0, variances.length)
                        .mapToDouble(i -> overlap.get(i, i) / variances[i])
                        .filter(share -> share > 0)
                        .min()
                        .orElse(1);
        return overlap.plus(faint, SimpleMatrix.diag(variances))
                .solve(spread.transpose())
                .transpose();
    }

    private double[] variances() {
        Station station = problem.linear.last();
        SimpleMatrix rows = problem.sensorRows(station);
        SimpleMatrix overlap = rows.mult(station.mobility(rate * rate, 1)).mult(rows.transpose());
        double[] given =
                problem.sensors().stream().mapToDouble(Sensor::variance).toArray();
        double[] reach = IntStream.range(0, given.length)
                .mapToDouble(i -> Math.max(overlap.get(i, i), 1e-12 * overlap.trace()))
                .toArray();
        double floor = EXACT
                * IntStream.range(0, given.length)
                        .filter(i -> given[i] > 0)
                        .mapToDouble(i -> given[i] / reach[i])
                        .min()
                        .orElse(1);
        return IntStream.range(0, given.length)
                .mapToDouble(i -> Math.max(given[i], floor * reach[i]))
                .toArray();
    }

    /** Returns the drift at which each drive's force, within the time 1 / rate, just stands out from the sensors' noise. */
    private double[] drifts() {
        double[] information = new double[m];
        for (Station station : problem.linear.keyStations()) {
            SimpleMatrix response = station.stepResponse(problem.sensorRows(station), 1 / rate);
            Arrays.setAll(
                    information,
                    input -> Math.max(
                            information[input],
                            IntStream.range(0, variances.length)
                                    .mapToDouble(i -> Math.pow(response.get(i, input) * problem.inputUnits[input], 2)
                                            / (variances[i] * problem.period))
                                    .sum()));
        }
        double least = LEAST_INFORMATION * Vectors.largest(information);
        if (!(least > 0)) {
            throw new SetupException(
                    "hardware.sensors", "No sensor sees any motion that the inputs cause. Measure a driven coordinate");
        }
        return Arrays.stream(information)
                .map(known -> rate * rate / Math.max(least, known))
                .toArray();
    }

    private int substeps() {
        double needed = problem.period
                * problem.poles().stream()
                        .mapToDouble(pole -> Math.max(
                                Math.abs(pole.getImaginary()) / SWING_STEP, Math.abs(pole.getReal()) / DECAY_STEP))
                        .max()
                        .orElse(0);
        if (needed > MOST_SUBSTEPS) {
            throw new SetupException(
                    "feedback.period",
                    "The model has a mode at "
                            + Text.brief(problem.fastestPole())
                            + " rad/s, far too fast for an estimator to follow at this period. Shorten the period, or make that part"
                            + " rigid in the model and keep it in a plant_model");
        }
        return Math.max(1, (int) Math.ceil(needed));
    }

    /** Smooth friction acts as a damper at rest, which must be no faster than one step of the predictor. */
    private double frictionSpeed(double step) {
        Mechanism model = problem.inverse.model();
        double speed = model.frictionSpeed();
        double[] levels = new double[model.signature().coordinates().size()];
        if (model.hasFriction() && !rubsAlongThePath(model, levels)) {
            // A level of zero, as for friction that is only uncertain, would still cost a tanh at each evaluation.
            return Double.POSITIVE_INFINITY;
        }
        for (Station station : problem.linear.keyStations()) {
            model.frictionLevels(station.state().q(), station.state().v(), levels);
            SimpleMatrix basis = station.local().frame().basis();
            SimpleMatrix mobility =
                    basis.mult(station.mobility(rate * rate / SLIP, 1)).mult(basis.transpose());
            speed = Math.max(
                    speed,
                    step
                            * IntStream.range(0, levels.length)
                                    .mapToDouble(i -> levels[i] * mobility.get(levels.length + i, levels.length + i))
                                    .sum());
        }
        return speed;
    }

    private boolean rubsAlongThePath(Mechanism model, double[] levels) {
        return problem.linear.stations.stream().anyMatch(station -> {
            model.frictionLevels(station.state().q(), station.state().v(), levels);
            return Vectors.largest(levels) > 0;
        });
    }
}
