package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * The operating point, and seeded poses on the constraints near it. Structure is decided at the seeded ones, since the
 * operating point is often special: upright, stretched out or singular.
 */
final class Poses {
    private static final int WANTED = 3;
    private static final int ATTEMPTS = 36;
    private static final double SPREAD = 0.3;
    /** The spread shrinks by this factor at each failure, for small mechanisms and narrow domains. */
    private static final double SHRINK = 0.6;

    private static final double LEAST_SPREAD_IF_SINGULAR = 1e-2;

    final double[] operating;
    final List<double[]> generic;
    private final Scope scope;

    private Poses(Scope scope, double[] operating, List<double[]> generic) {
        this.scope = scope;
        this.operating = operating;
        this.generic = generic;
    }

    /** Finds poses at which all is finite and M is positive definite. */
    static Poses near(Scope scope, double[] operating, Assembly assembly, List<Checked> checked, MassCheck mass) {
        Valuation there = Sampling.at(scope, operating);
        checked.forEach(each -> each.requireFinite(there));
        Optional<MassCheck.Finding> finding = mass.at(there);
        boolean indefinite = finding.filter(MassCheck.Finding::indefinite).isPresent();
        List<double[]> found = new ArrayList<>();
        List<double[]> doubtful = new ArrayList<>();
        Random random = new Random(1);
        double spread = SPREAD;
        for (int i = 0; i < ATTEMPTS && found.size() < WANTED && !indefinite; i++) {
            Optional<double[]> pose = assembly.project(
                            Sampling.moved(operating, Sampling.scatter(random, scope.n), spread))
                    .filter(q -> isRegular(Sampling.at(scope, q), checked, mass));
            pose.ifPresent(q -> (assembly.hasPlainRank(q) ? found : doubtful).add(q));
            spread *= pose.isPresent() ? 1 : SHRINK;
            if (spread < LEAST_SPREAD_IF_SINGULAR && finding.isPresent()) {
                break;
            }
        }
        if (found.isEmpty()) {
            found.addAll(doubtful.subList(0, Math.min(WANTED, doubtful.size())));
        }
        if (found.isEmpty() && finding.isPresent()) {
            throw new InputException(List.of(finding.get().fault()));
        }
        return new Poses(scope, operating, found.isEmpty() ? List.of(operating) : found);
    }

    Valuation atOperating() {
        return Sampling.at(scope, operating);
    }

    List<Valuation> atGeneric() {
        return generic.stream().map(q -> Sampling.at(scope, q)).toList();
    }

    private static boolean isRegular(Valuation at, List<Checked> checked, MassCheck mass) {
        return checked.stream().allMatch(each -> each.isFinite(at))
                && mass.at(at).isEmpty();
    }
}
