package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.RiccatiSweep;
import dev.undershoot.runtime.linear.RiccatiSweep.Stage;
import dev.undershoot.runtime.stages.GainTable;
import dev.undershoot.runtime.stages.LqrData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The time-varying linear-quadratic regulator about the inverse. Its state is z, the output of each actuator that lags,
 * and the integrals of the outputs' errors. The delay needs no states, since the estimator runs ahead by it.
 *
 * <p>The weights follow Bryson's rule, with sizes that no choice of units changes: inputs are measured by the energy that
 * they put in, and each output by how far those inputs move it within the time 1 / bandwidth.
 */
final class LqrGains {
    /**
     * Motion that the outputs do not show costs this share of motion that they do. It damps swings and brings spare joints
     * to rest, at about a sixth of the bandwidth, and takes next to nothing from the outputs.
     */
    private static final double HIDDEN_MOTION = 1e-3;

    /** Continuous control is designed as sampled control with steps of this share of the fastest time constant. */
    private static final double FINE_STEP = 2e-3;

    /** After the run the sweep goes on for this many runs and as many time constants, so that the last gains hold for good. */
    private static final double SETTLING_RUNS = 4;

    private static final double SETTLING = 50;

    private final DesignProblem problem;
    private final LqrSettings settings;
    private final SimpleMatrix mix;
    private final SimpleMatrix unmix;
    private final double step;
    private final Map<Double, double[]> unitsByBandwidth = new HashMap<>();
    private final int m;

    LqrGains(DesignProblem problem, LqrSettings settings) {
        this.problem = problem;
        this.settings = settings;
        m = problem.inputCount;
        mix = settings.shared().integralRate() > 0 ? problem.integralMix() : new SimpleMatrix(0, problem.outputCount);
        unmix = mix.getNumRows() > 0 ? mix.pseudoInverse() : mix;
        step = problem.period > 0
                ? problem.period
                : FINE_STEP / Math.max(settings.bandwidth(), problem.fastestPole() / 10);
    }

    /** Returns how far unit inputs move each output within the time 1 / bandwidth. */
    double[] outputUnits(double bandwidth) {
        double[] units = new double[problem.outputCount];
        for (Station station : problem.linear.keyStations()) {
            SimpleMatrix response = station.stepResponse(station.local().c(), 1 / bandwidth)
                    .mult(SimpleMatrix.diag(problem.inputUnits));
            Arrays.setAll(units, i -> Math.max(units[i], response.getRow(i).normF()));
        }
        return units;
    }

    /** Sweeps the whole path, and assembles the law. */
    FeedbackLoop loop() {
        List<Station> stations = problem.linear.stations;
        List<RiccatiSweep.Solution> solutions =
                problem.linear.sweep(stations.stream().map(this::stage).toList(), step, false, settling());
        int[] lagging = SampledPlant.lagging(problem.lags);
        List<double[]> stateRows = new ArrayList<>();
        List<double[]> integralRows = new ArrayList<>();
        for (Station station : stations) {
            SimpleMatrix gain = solutions.get(station.index()).gain();
            SimpleMatrix onDrives = new SimpleMatrix(m, m);
            for (int i = 0; i < lagging.length; i++) {
                onDrives.setColumn(lagging[i], gain.getColumn(station.size() + i));
            }
            stateRows.add(Matrices.flat(gain.cols(0, station.size())
                    .mult(station.local().frame().coordinates())
                    .concatColumns(onDrives)));
            integralRows.add(
                    Matrices.flat(Matrices.block(gain, 0, m, station.size() + lagging.length, mix.getNumRows())));
        }
        return new FeedbackLoop(
                problem,
                new LqrData(GainTable.of(problem.linear.times, stateRows)),
                IntegralAction.data(
                        problem, mix, integralRows, settings.shared().integralRate()),
                settings.shared());
    }

    /** Returns K for a mechanism that stays at the end of the path. */
    SimpleMatrix lastGain() {
        Stage last = stage(problem.linear.last()).repeated(Math.round(settling() / step) + 1);
        return RiccatiSweep.backward(List.of(last), last.q().scale(0)).get(0).gain();
    }

    private double settling() {
        return SETTLING_RUNS * problem.duration() + SETTLING / settings.bandwidth();
    }

    private Stage stage(Station station) {
        HeldStep plant = new SampledPlant(station.local(), problem.lags, 0).over(step);
        int first = plant.a().getNumRows();
        int size = first + mix.getNumRows();
        SimpleMatrix a = SimpleMatrix.identity(size);
        a.insertIntoThis(0, 0, plant.a());
        Matrices.insert(a, first, 0, Matrices.times(mix, station.local().c()).scale(step));
        SimpleMatrix b = Matrices.stack(plant.b(), new SimpleMatrix(mix.getNumRows(), m));

        double calm = problem.calm(station, settings.bandwidth());
        double squared = Math.pow(calm * settings.bandwidth(), 2);
        double[] outputUnits = unitsByBandwidth.computeIfAbsent(calm * settings.bandwidth(), this::outputUnits);
        SimpleMatrix errors = SimpleMatrix.diag(IntStream.range(0, outputUnits.length)
                .mapToDouble(
                        i -> outputUnits[i] > 0 ? settings.outputWeights()[i] / (outputUnits[i] * outputUnits[i]) : 0)
                .toArray());
        SimpleMatrix q = new SimpleMatrix(size, size);
        q.insertIntoThis(
                0,
                0,
                station.local()
                        .c()
                        .transpose()
                        .mult(errors)
                        .mult(station.local().c())
                        .plus(HIDDEN_MOTION, station.energy(squared * squared, squared)));
        if (mix.getNumRows() > 0) {
            q.insertIntoThis(
                    first,
                    first,
                    unmix.transpose()
                            .mult(errors)
                            .mult(unmix)
                            .scale(Math.pow(calm * settings.shared().integralRate(), 2)));
        }
        SimpleMatrix r = SimpleMatrix.diag(IntStream.range(0, m)
                .mapToDouble(i -> settings.inputWeights()[i] / Math.pow(problem.inputUnits[i], 2))
                .toArray());
        return new Stage(a, b, q, r, 1);
    }
}
