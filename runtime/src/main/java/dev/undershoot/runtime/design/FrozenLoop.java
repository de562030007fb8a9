package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.MatrixExponential;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.stages.EstimatorData;
import dev.undershoot.runtime.stages.IntegralData;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The whole loop for small errors, held as it is at one station: plant, lags, delay, estimator, integrals and feedback.
 * Each signal is a matrix that acts on the loop's state, so building the loop reads like one step of the controller.
 */
final class FrozenLoop {
    private final DesignProblem problem;
    private final Station station;
    private final SimpleMatrix onState;
    private final SimpleMatrix onDrives;
    private final SimpleMatrix onIntegrals;
    private final SimpleMatrix mix;
    private final @Nullable KalmanGains filter;
    private final int m;
    private final SampledPlant ownPlant;

    /** The estimator's steps by their length. Each costs an exponential, and serves for every margin. */
    private final Map<Double, HeldStep> predictions = new ConcurrentHashMap<>();

    private double ownGrowth = Double.NaN;

    FrozenLoop(
            DesignProblem problem,
            Station station,
            SmallErrorGains gains,
            IntegralData integral,
            @Nullable KalmanGains filter) {
        this.problem = problem;
        this.station = station;
        this.filter = filter;
        m = problem.inputCount;
        ownPlant = new SampledPlant(station.local(), problem.lags, 0);
        onState = gains.onState(station);
        onDrives = gains.onDrives(station);
        SimpleMatrix weights = new SimpleMatrix(m, integral.count());
        integral.gains().evaluate(station.t(), weights.getDDRM().data);
        onIntegrals = Matrices.times(gains.onSteady(station), weights);
        mix = Matrices.of(integral.count(), problem.outputCount, integral.mix());
    }

    Station station() {
        return station;
    }

    /** Returns K in u = −K z. */
    SimpleMatrix onState() {
        return onState;
    }

    /** Returns the growth rate of the least damped mode, in 1/s. */
    double growth() {
        if (Double.isNaN(ownGrowth)) {
            ownGrowth = growth(uniform(1), 0);
        }
        return ownGrowth;
    }

    /** Returns the growth rate with a factor on each input's force, and a further delay. */
    double growth(double[] factors, double delay) {
        return growth(matrix(factors, delay));
    }

    /** Returns the growth rate on another plant. */
    double growthOn(LocalModel plant) {
        return growth(matrix(new SampledPlant(plant, problem.lags, 0), uniform(1)));
    }

    private double growth(SimpleMatrix matrix) {
        if (matrix.hasUncountable()) {
            return Double.POSITIVE_INFINITY;
        }
        return problem.period > 0 ? Math.log(Spectrum.radius(matrix)) / problem.period : Spectrum.abscissa(matrix);
    }

    /** Returns the same factor for every input. */
    double[] uniform(double factor) {
        return Vectors.filled(m, factor);
    }

    /** Returns the transition matrix over a number of periods or, under continuous control, over a time. */
    SimpleMatrix transition(double length) {
        SimpleMatrix matrix = matrix(uniform(1), 0);
        if (problem.period == 0) {
            return matrix.hasUncountable() ? matrix : MatrixExponential.of(matrix.scale(length));
        }
        SimpleMatrix product = SimpleMatrix.identity(matrix.getNumRows());
        for (long left = Math.round(length); left > 0; left >>= 1) {
            product = (left & 1) == 0 ? product : product.mult(matrix);
            matrix = left > 1 ? matrix.mult(matrix) : matrix;
        }
        return product;
    }

    /** Returns the matrix of one period or, under continuous control, of the derivative. The state starts with z. */
    SimpleMatrix matrix(double[] factors, double delay) {
        return matrix(delay == 0 ? ownPlant : new SampledPlant(station.local(), problem.lags, delay), factors);
    }

    private SimpleMatrix matrix(SampledPlant plant, double[] factors) {
        if (filter != null) {
            return behindEstimator(plant, SimpleMatrix.diag(factors), filter);
        }
        int size = plant.a.getNumRows();
        SimpleMatrix state = SimpleMatrix.identity(size + mix.getNumRows());
        SimpleMatrix z = state.rows(0, station.size());
        SimpleMatrix integrals = Matrices.block(state, size, mix.getNumRows(), 0, state.getNumCols());
        SimpleMatrix u = SimpleMatrix.diag(factors)
                .mult(onState.mult(z).plus(Matrices.times(onIntegrals, integrals)))
                .negative();
        SimpleMatrix errors = Matrices.times(mix, station.local().c().mult(z));
        return problem.period > 0
                ? Matrices.stack(
                        after(plant.over(problem.period), state.rows(0, size), u),
                        integrals.plus(problem.period, errors))
                : Matrices.stack(plant.a.mult(state.rows(0, size)).plus(plant.b.mult(u)), errors);
    }

    /**
     * The controller's estimator runs ahead of the readings. Here it stays with them, and the commands on their way are
     * applied to a copy: the same law for small errors, in fewer states.
     */
    private SimpleMatrix behindEstimator(SampledPlant plant, SimpleMatrix factors, KalmanGains kalman) {
        double h = problem.period;
        int d = station.size();
        int size = plant.a.getNumRows();
        int believed = d + 2 * m;
        int queued = (EstimatorData.wholePeriods(problem.delay(), h) + 1) * m;
        int whole = size + believed + queued + mix.getNumRows();
        SimpleMatrix state = SimpleMatrix.identity(whole);
        SimpleMatrix truth = state.rows(0, size);
        SimpleMatrix belief = state.rows(size, size + believed);
        SimpleMatrix queue = state.rows(size + believed, size + believed + queued);
        SimpleMatrix integrals = Matrices.block(state, whole - mix.getNumRows(), mix.getNumRows(), 0, whole);
        SimpleMatrix arriving = queue.rows(0, m);

        double early = EstimatorData.remainder(problem.delay(), h);
        HeldStep plantStep = plant.over(h);
        HeldStep prediction = predictions.computeIfAbsent(h, this::prediction);
        SimpleMatrix read = after(early > 0 ? plant.over(h - early) : plantStep, truth, factors.mult(arriving))
                .rows(0, d);
        SimpleMatrix expected = after(
                        early > 0 ? predictions.computeIfAbsent(h - early, this::prediction) : prediction,
                        belief,
                        arriving)
                .rows(0, d);
        SimpleMatrix innovation = problem.sensorRows(station).mult(read.minus(expected));
        SimpleMatrix corrected = after(prediction, belief, arriving)
                .plus(Matrices.stack(kalman.gains.get(station.index()).mult(innovation), new SimpleMatrix(m, whole)));

        SimpleMatrix ahead = corrected;
        for (int at = m; at < queued; at += m) {
            ahead = after(prediction, ahead, queue.rows(at, at + m));
        }
        SimpleMatrix forces = ahead.rows(d, d + m);
        SimpleMatrix u = onState.mult(ahead.rows(0, d))
                .plus(forces)
                .plus(onDrives.mult(forces.plus(ahead.rows(d + m, believed))))
                .plus(Matrices.times(onIntegrals, integrals))
                .negative();
        SimpleMatrix outputs = station.local()
                .c()
                .mult(expected)
                .plus(kalman.outputGains.get(station.index()).mult(innovation));
        return Stream.of(
                        after(plantStep, truth, factors.mult(arriving)),
                        corrected,
                        Matrices.block(queue, m, queued - m, 0, whole),
                        u,
                        integrals.plus(h, Matrices.times(mix, outputs)))
                .reduce(Matrices::stack)
                .orElseThrow();
    }

    /** Returns the estimator's step on (z, unknown forces, actuators' outputs), over a part of a period or all of it. */
    private HeldStep prediction(double time) {
        int d = station.size();
        HeldStep motion = HeldStep.of(station.local().a(), station.local().b(), time);
        SimpleMatrix identity = SimpleMatrix.identity(m);
        SimpleMatrix remaining = SimpleMatrix.diag(Arrays.stream(problem.lags)
                .map(lag -> Math.exp(-problem.period / lag))
                .toArray());
        SimpleMatrix mean =
                SimpleMatrix.diag(problem.lags).divide(problem.period).mult(identity.minus(remaining));
        SimpleMatrix a = SimpleMatrix.identity(d + 2 * m);
        a.insertIntoThis(0, 0, motion.a().concatColumns(motion.b(), motion.b().mult(mean)));
        a.insertIntoThis(d + m, d + m, remaining);
        return new HeldStep(
                a, motion.b().mult(identity.minus(mean)).concatRows(new SimpleMatrix(m, m), identity.minus(remaining)));
    }

    private static SimpleMatrix after(HeldStep step, SimpleMatrix state, SimpleMatrix input) {
        return step.a().mult(state).plus(step.b().mult(input));
    }
}
