package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Chooses the κⱼ. For small errors they are the poles of the error dynamics, so they are rates. The first follows the
 * pace of the move and of the plant. Those that unstable zeros add are the zeros' mirror images, which is what the
 * cheapest optimal control does. The last is several times faster than all. Of the variations on this plan, the nearest
 * one wins that is strong enough and keeps every probe plant stable at both ends of the path.
 */
final class DefaultGains {
    private static final double LEAST_STRENGTH = 4;

    /** A sampled loop loses its damping once its fastest rate passes this share of the sampling rate. */
    private static final double SAMPLED_REACH = 0.5;

    private final ErrorMap map;
    private final UnstableModes system;
    private final double period;
    private final List<LinearLoop> loops = new ArrayList<>();
    private final double bandwidth;
    private final double unitGain;
    private final double neutralGrowth;

    /** The gains, last for ē, and the growth rate of the least damped mode under them, over all probes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    record Choice(double[] gains, double growth, boolean stable) {}

    private record Plan(double tracking, double mirror, double inner, double outer) {
        double distance() {
            return Math.abs(Math.log(tracking))
                    + Math.abs(Math.log(mirror))
                    + 0.4 * Math.log(inner)
                    + 0.7 * Math.abs(Math.log(outer / 6));
        }
    }

    DefaultGains(ErrorMap map, UnstableModes system, PathSurvey survey, List<ProbePlants.Probe> probes, double period) {
        this.map = map;
        this.system = system;
        this.period = period;
        for (ProbePlants.Probe probe : probes) {
            for (int end = 0; end < probe.rests().size(); end++) {
                loops.add(new LinearLoop(
                        map,
                        end * survey.inverse.duration(),
                        probe.plant(),
                        probe.rests().get(end),
                        survey.rests.get(end),
                        period));
            }
        }
        double falling = loops.stream()
                .flatMap(loop -> loop.openPoles().stream())
                .mapToDouble(Complex::getReal)
                .max()
                .orElse(0);
        bandwidth = Math.max(5 * Math.max(survey.pace, effortRate(survey)), 1.5 * falling);
        unitGain = OrderedSchur.eigenvalues(map.loopGain(0, survey.gains.get(0))).stream()
                .mapToDouble(Complex::norm)
                .min()
                .orElse(1);
        double[] plain = gains(new Plan(1, 1, 1, 6));
        double unavoidable = loops.subList(0, survey.rests.size()).stream()
                .mapToDouble(loop -> loop.unavoidableGrowth(plain))
                .max()
                .orElse(0);
        neutralGrowth = 1.5 * Math.max(0, unavoidable) + 0.02 / survey.inverse.duration();
    }

    Choice choose() {
        Choice best = null;
        double bestMerit = Double.NEGATIVE_INFINITY;
        for (Plan plan : plans()) {
            double[] gains = gains(plan);
            double rate = Math.min(plan.tracking() * bandwidth, gains.length > 1 ? gains[0] : gains[0] * unitGain / 3);
            double strength = loops.get(0).strength(gains, 0.987 * rate);
            // A choice that is strong but unstable is no use, and one that cannot beat the best need not be tried.
            double merit = Math.min(1, strength / LEAST_STRENGTH);
            if (best != null && merit <= bestMerit) {
                continue;
            }
            double allowed = allowedGrowth(rate);
            double growth = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < loops.size() && (best == null || growth < Math.max(allowed, best.growth())); i++) {
                growth = Math.max(growth, loops.get(i).growth(gains));
            }
            merit = growth <= allowed ? merit : allowed - growth;
            if (best == null || merit > bestMerit) {
                best = new Choice(gains, growth, growth <= Math.max(allowed, 0));
                bestMerit = merit;
            }
            if (bestMerit == 1) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The rate at which the input's own share of the outputs' highest derivatives would cover the move. */
    private double effortRate(PathSurvey survey) {
        double rate = 0;
        for (int station = 0; station < survey.times.length; station++) {
            double[] effort = survey.effort(station);
            for (int i = 0; i < effort.length; i++) {
                double share = Math.abs(effort[i]) * survey.weights[i] / survey.size;
                rate = Math.max(rate, Math.pow(share, 1.0 / system.degrees.get(i)));
            }
        }
        return rate;
    }

    /** Feedback does not damp the zeros that it leaves alone, so the slowest of them bounds what can be asked. */
    private double allowedGrowth(double rate) {
        if (system.zeros.size()
                < system.internal.zeros().size()
                        - system.internal.zeros(Side.STABLE).size()) {
            return neutralGrowth;
        }
        double slowest = system.internal.zeros().stream()
                .mapToDouble(zero -> zero.getReal() < 0 ? -zero.getReal() : zero.norm())
                .filter(size -> size > 0)
                .min()
                .orElse(rate);
        return -0.15 * Math.min(rate, slowest);
    }

    private List<Plan> plans() {
        boolean highDegree = map.model.signature().highestDegree() > 2;
        List<Plan> plans = new ArrayList<>();
        for (double tracking : new double[] {1, 0.5, 2, 0.25, 4, 0.1, 10, 0.03}) {
            for (double mirror : system.count() > 0 ? new double[] {1, 0.5, 2, 0.25} : new double[] {1}) {
                for (double inner : highDegree ? new double[] {1, 2, 4, 8, 16, 50} : new double[] {1}) {
                    for (double outer : new double[] {6, 3, 15, 1.5, 40, 100}) {
                        plans.add(new Plan(tracking, mirror, inner, outer));
                    }
                }
            }
        }
        plans.sort(Comparator.comparingDouble(Plan::distance));
        return plans;
    }

    private double[] gains(Plan plan) {
        int levels = map.levels();
        int carried = map.chains.stream()
                .filter(chain -> chain.length() == levels)
                .mapToInt(Chain::modes)
                .max()
                .orElse(0);
        double fastest = period > 0 ? SAMPLED_REACH / period : Double.POSITIVE_INFINITY;
        double tracking = Math.min(plan.tracking() * bandwidth, fastest / 3);
        double[] sizes =
                system.zeros.stream().mapToDouble(Complex::norm).sorted().toArray();
        double[] rates = new double[levels];
        double top = tracking;
        for (int level = 0; level < levels - 1; level++) {
            int mode = level - (levels - 1 - carried);
            if (mode < 0) {
                rates[level] = level == 0 ? tracking : Math.min(plan.inner() * tracking, fastest);
            } else {
                double zero = sizes[(2 * mode + 1) * sizes.length / (2 * carried)];
                rates[level] = plan.mirror() * (zero > 0 ? zero : tracking / 10);
            }
            top = Math.max(top, rates[level]);
        }
        rates[levels - 1] = Math.min(plan.outer() * top, fastest) / unitGain;
        return IntStream.range(0, levels)
                .mapToDouble(level -> Text.round(rates[level], 3))
                .toArray();
    }
}
