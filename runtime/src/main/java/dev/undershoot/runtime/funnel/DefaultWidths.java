package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the funnels' boundaries by running the probe plants without any. Each level gets a few times the error seen
 * there, so the gains rise only for a plant that is worse than the probes. The start is widened for the initial error.
 */
final class DefaultWidths {
    private static final double HEADROOM = 4;

    /** The narrowest boundary of e₀, as a share of the move. */
    private static final double NARROWEST = 0.05;

    private final ErrorMap map;
    private final PathSurvey survey;
    private final double[] gains;
    private final Simulation simulation;
    private boolean runaway;

    DefaultWidths(ErrorMap map, PathSurvey survey, double[] gains, double period) {
        this.map = map;
        this.survey = survey;
        this.gains = gains;
        Inverse inverse = survey.inverse;
        simulation = new Simulation(inverse.duration())
                .start(inverse.start())
                .sample(inverse.duration() / 1000)
                .tolerance(1e-5)
                .mostSteps(20_000)
                .typical(inverse.extent());
        if (period > 0) {
            simulation.period(period);
        }
    }

    /** Takes the rate at which the loop forgets an initial error. */
    List<Funnel> choose(List<ProbePlants.Probe> probes, State start, double decay) {
        double[] ends = ends(probes);
        Trajectory settling = run(probes.get(0), start).trajectory();
        double[] times = settling.times();
        double[][] errors = settling.values(Quantity.LEVEL_ERROR);
        double duration = survey.inverse.duration();
        double rate = Text.round(Math.max(1 / duration, Math.min(10 / duration, decay / 2)), 2);
        double[] starts = ends.clone();
        for (int level = 0; level < gains.length; level++) {
            for (int i = 0; i < times.length; i++) {
                double excess = HEADROOM * Math.abs(errors[level][i]) - ends[level];
                starts[level] = Math.max(starts[level], ends[level] + excess * Math.exp(rate * Math.max(0, times[i])));
            }
        }
        nest(starts);
        List<Funnel> funnels = new ArrayList<>();
        for (int level = 0; level < gains.length; level++) {
            funnels.add(
                    Funnel.exponential(Text.round(starts[level], 2), Text.round(ends[level], 2), rate, gains[level]));
        }
        return funnels;
    }

    /** Returns whether a probe plant lost the path while the funnels were chosen. */
    boolean runaway() {
        return runaway;
    }

    private double[] ends(List<ProbePlants.Probe> probes) {
        int top = gains.length - 1;
        double[] widths = new double[gains.length];
        double move = survey.size * scaleOfFirstLevel();
        widths[0] = NARROWEST * move;
        for (ProbePlants.Probe probe : probes.subList(1, probes.size())) {
            Run run = run(probe, probe.rests().get(0));
            double[][] errors = run.trajectory().values(Quantity.LEVEL_ERROR);
            // A runaway counts until it is off by the whole move; wider funnels would bound nothing.
            int rows = (int) Arrays.stream(errors[0])
                    .takeWhile(error -> Math.abs(error) < move)
                    .count();
            runaway |= !run.ok() || rows < errors[0].length;
            Arrays.setAll(widths, level -> Math.max(widths[level], HEADROOM * Vectors.largest(errors[level], 0, rows)));
        }
        for (int station = 0; station < survey.times.length; station++) {
            // Feedback can then supply the whole input at under twice its gain for small errors.
            double[] needed = Matrices.times(map.leads(survey.times[station]), survey.effort(station));
            widths[top] = Math.max(
                    widths[top],
                    Vectors.norm(needed)
                            / (gains[top]
                                    * map.loopGain(survey.times[station], survey.gains.get(station))
                                            .trace()
                                    / needed.length));
        }
        nest(widths);
        return widths;
    }

    /** Returns how large e₀ is for a weighted output error of 1, which differs from 1 if the user scaled the rows. */
    private double scaleOfFirstLevel() {
        return map.chains.stream()
                .filter(chain -> chain.modes() == 0)
                .mapToDouble(chain -> Math.abs(chain.lead()[chain.output()]) / survey.weights[chain.output()])
                .max()
                .orElse(1);
    }

    /** Level j + 1 is about κⱼ times level j, so boundaries far from that ratio would leave one of them no room. */
    private void nest(double[] widths) {
        for (int level = widths.length - 2; level >= 0; level--) {
            widths[level] = Math.max(widths[level], widths[level + 1] / (2 * gains[level]));
        }
        for (int level = 1; level < widths.length; level++) {
            widths[level] = Math.max(widths[level], gains[level - 1] * widths[level - 1]);
        }
    }

    private Run run(ProbePlants.Probe probe, State start) {
        List<Funnel> unbounded = Arrays.stream(gains)
                .mapToObj(gain -> Funnel.of(Signal.constant(Double.POSITIVE_INFINITY), gain))
                .toList();
        return simulation.run(probe.plant(), start, new FunnelController(map, unbounded, true));
    }
}
