package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.fixtures.LinearGains;
import dev.undershoot.runtime.fixtures.RandomSprings;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The verdict on random mechanisms, periods and mismatches, against two judgements that share nothing with it. */
class StatusDecisionTest {
    private static final double DURATION = 6;
    private static final Reference MOVE = Reference.waypoints(new Waypoint(0, 0), new Waypoint(2, 1));

    @Property(tries = 16, seed = "13", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void noAutomaticDesignIsCalledOkWhileItsTrajectoryDiverges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Mechanism model = RandomSprings.draw(random, random.nextInt(1, 4));
        Rig rig;
        try {
            rig = experiment(model, between(random, 0.002, 0.05)).prepare();
        } catch (NoSolutionException refused) {
            Statistics.collect("refused");
            return;
        }
        for (double spread : new double[] {1.1, 2, 8}) {
            Run run = rig.run(Mode.COMBINED, mismatched(model, random, spread));
            boolean diverged = diverged(run.trajectory(), rig.inverse().orElseThrow());
            assertThat(run.ok() && diverged)
                    .as("ok with a spread of %s: %s", spread, run.headline())
                    .isFalse();
            Statistics.collect(run.ok() ? "ok" : "failed");
        }
        Statistics.coverage(coverage -> {
            coverage.check("ok").percentage(share -> share > 30);
            coverage.check("failed").percentage(share -> share > 5);
        });
    }

    /** Under fixed gains the sampled loop is linear, and its largest eigenvalue says whether it diverges. */
    @Property(tries = 150, seed = "13", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theVerdictFollowsTheSampledLoopsEigenvalues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 4);
        Mechanism model = RandomSprings.draw(random, n);
        Mechanism plant = mismatched(model, random, 1 + between(random, 1e-4, 0.3));
        double period = between(random, 0.005, 0.05);
        double[] gains = new double[2 * n];
        Arrays.setAll(gains, i -> (i < n ? 10 : 1) * (i % n == 0 ? between(random, 1, 50) : random.nextDouble(-3, 3)));
        Rig rig;
        try {
            rig = experiment(model, period).runs(Mode.FEEDFORWARD).prepare();
        } catch (NoSolutionException refused) {
            Statistics.collect("refused");
            return;
        }
        Inverse inverse = rig.inverse().orElseThrow();
        Run run = rig.run(new LinearGains(inverse, gains), plant);
        double rate = growthRate(plant, gains, period);
        if (rate > 1 / DURATION || diverged(run.trajectory(), inverse)) {
            assertThat(run.status())
                    .as("growing at %s/s: %s", rate, run.headline())
                    .isEqualTo(Run.Status.LOST_TRACK);
            Statistics.collect("unstable");
        } else if (rate < -0.3 / DURATION && run.peakError().orElseThrow() < 0.1) {
            assertThat(run.message()).as("decaying at %s/s", rate).isEmpty();
            Statistics.collect("stable");
        }
        Statistics.coverage(coverage -> {
            coverage.check("stable").percentage(share -> share > 20);
            coverage.check("unstable").percentage(share -> share > 20);
        });
    }

    private static Experiment experiment(Mechanism model, double period) {
        return new Experiment(model, DURATION).reference(MOVE).sample(0.01).feedback(new Feedback().period(period));
    }

    private static Mechanism mismatched(Mechanism model, SplittableRandom random, double spread) {
        return model.with(Map.of("m", between(random, 1 / spread, spread), "s", between(random, 1 / spread, spread)));
    }

    private static double between(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** The output is a whole move off, or in the last second the state moves three times as fast as in the third last. */
    private static boolean diverged(Trajectory rows, Inverse inverse) {
        double[] times = rows.times();
        double[] error = Vectors.difference(rows.column("y"), rows.column("y_ref"));
        double[] speeds = new double[3];
        for (double[] v : rows.values(Quantity.V)) {
            for (int k = 0; k < times.length; k++) {
                int second = (int) (DURATION - times[k]);
                if (second < speeds.length) {
                    speeds[second] = Math.max(speeds[second], Math.abs(v[k]));
                }
            }
        }
        double planned = Vectors.largest(inverse.extent().v());
        return Vectors.largest(error) > 1 || (speeds[0] > 3 * speeds[2] && speeds[0] > 0.01 * planned);
    }

    /** Returns ln ρ / period for the loop's transition matrix, from the series of the plant with its input held. */
    private static double growthRate(Mechanism plant, double[] gains, double period) {
        int n = gains.length / 2;
        RealMatrix held = MatrixUtils.createRealMatrix(2 * n + 1, 2 * n + 1);
        for (int column = 0; column <= 2 * n; column++) {
            double[] x = new double[2 * n + 1];
            double[] a = new double[n];
            x[column] = period;
            double[] v = Arrays.copyOfRange(x, n, 2 * n);
            plant.forwardDynamics(Arrays.copyOf(x, n), v, new double[] {x[2 * n]}, a, new double[0]);
            held.setColumn(column, Arrays.copyOf(Vectors.concat(v, a), x.length));
        }
        RealMatrix term = MatrixUtils.createRealIdentityMatrix(2 * n + 1);
        RealMatrix step = term;
        for (int k = 1; k < 30; k++) {
            term = term.multiply(held).scalarMultiply(1.0 / k);
            step = step.add(term);
        }
        RealMatrix loop = step.getSubMatrix(0, 2 * n - 1, 0, 2 * n - 1)
                .subtract(
                        step.getSubMatrix(0, 2 * n - 1, 2 * n, 2 * n).multiply(MatrixUtils.createRowRealMatrix(gains)));
        double radius = Arrays.stream(new EigenDecompositionNonSymmetric(loop).getEigenvalues())
                .mapToDouble(value -> value.norm())
                .max()
                .orElseThrow();
        return Math.log(radius) / period;
    }
}
