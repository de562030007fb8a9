package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.sampling.FiniteCheck;
import dev.undershoot.modeling.sampling.SamplePoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * The operating point, and seeded poses on the constraints near it. Structure is decided at the seeded ones, since the
 * operating point is often special: upright, stretched out or singular.
 */
public final class SampledPoses {
    private static final int WANTED = 3;
    private static final int ATTEMPTS = 36;
    private static final double SPREAD = 0.3;
    /** The spread shrinks by this factor at each failure, for small mechanisms and narrow domains. */
    private static final double SHRINK = 0.6;

    private static final double LEAST_SPREAD_IF_SINGULAR = 1e-2;

    public final double[] operating;
    final List<double[]> generic;
    private final Valuation atOperating;
    private final List<Valuation> atGeneric;

    /** A pose with the values that have been computed there. */
    private static final class Pose {
        final double[] q;
        final Valuation at;

        Pose(ModelTerms scope, double[] q) {
            this.q = q;
            at = SamplePoints.at(scope, q);
        }
    }

    private SampledPoses(Pose operating, List<Pose> generic) {
        this.operating = operating.q;
        this.generic = generic.stream().map(pose -> pose.q).toList();
        atOperating = operating.at;
        atGeneric = generic.stream().map(pose -> pose.at).toList();
    }

    /** Finds poses at which all is finite and M is positive definite, unless M is so nowhere. */
    public static Optional<SampledPoses> near(
            ModelTerms scope, double[] operating, PoseProjection assembly, List<FiniteCheck> checked, MassCheck mass) {
        Pose there = new Pose(scope, operating);
        checked.forEach(each -> each.requireFinite(there.at));
        Optional<MassCheck.Finding> finding = mass.at(there.at);
        boolean indefinite = finding.filter(MassCheck.Finding::indefinite).isPresent();
        List<Pose> found = new ArrayList<>();
        List<Pose> doubtful = new ArrayList<>();
        Random random = new Random(1);
        double spread = SPREAD;
        for (int i = 0; i < ATTEMPTS && found.size() < WANTED && !indefinite; i++) {
            Optional<Pose> pose = assembly.project(
                            SamplePoints.moved(operating, SamplePoints.scatter(random, scope.n), spread))
                    .map(q -> new Pose(scope, q))
                    .filter(each -> isRegular(each.at, checked, mass));
            pose.ifPresent(each -> (assembly.hasPlainRank(each.q) ? found : doubtful).add(each));
            spread *= pose.isPresent() ? 1 : SHRINK;
            if (spread < LEAST_SPREAD_IF_SINGULAR && finding.isPresent()) {
                break;
            }
        }
        if (found.isEmpty()) {
            found.addAll(doubtful.subList(0, Math.min(WANTED, doubtful.size())));
        }
        if (found.isEmpty() && finding.isPresent()) {
            return Optional.empty();
        }
        return Optional.of(new SampledPoses(there, found.isEmpty() ? List.of(there) : found));
    }

    public Valuation atOperating() {
        return atOperating;
    }

    public List<Valuation> atGeneric() {
        return atGeneric;
    }

    private static boolean isRegular(Valuation at, List<FiniteCheck> checked, MassCheck mass) {
        return checked.stream().allMatch(each -> each.isFinite(at)) && mass.isRegularAt(at);
    }
}
