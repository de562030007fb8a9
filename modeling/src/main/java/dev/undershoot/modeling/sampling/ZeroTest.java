package dev.undershoot.modeling.sampling;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Seeded points around a pose, off the constraints, at which to ask whether a term is zero everywhere. */
public final class ZeroTest {
    private static final int POINTS = 4;
    /** Where a term is not defined at a point, the points draw nearer to the pose by this factor. */
    private static final double SHRINK = 0.2;

    private static final int SHRINKS = 8;
    private static final double SPREAD = 0.8;

    /** Velocities and inputs spread wider than the pose, to reach beyond 1. */
    private static final double SPEED_FACTOR = 3;

    private final List<List<Valuation>> nominal = new ArrayList<>();
    private final List<List<Valuation>> varied = new ArrayList<>();

    public ZeroTest(ModelTerms scope, double[] pose) {
        List<PerturbedNumber> parameters = scope.parameters.of(
                scope.algebra.variables(Role.PARAMETER, scope.model.parameters().size()));
        for (int point = 0; point < POINTS; point++) {
            // Points come in opposite pairs, so that every variable is seen with both signs.
            Random random = new Random(point / 2);
            double sign = point % 2 == 0 ? 1 : -1;
            double[] dq = SamplePoints.scatter(random, scope.n);
            double[] v = SamplePoints.scatter(random, scope.n);
            double[] u = SamplePoints.scatter(random, scope.u.size());
            double[] dp = SamplePoints.scatter(random, parameters.size());
            nominal.add(new ArrayList<>());
            varied.add(new ArrayList<>());
            for (int level = 0; level < SHRINKS; level++) {
                double step = sign * SPREAD * StrictMath.pow(SHRINK, level);
                Valuation at = SamplePoints.at(scope, SamplePoints.moved(pose, dq, step))
                        .with(Role.VELOCITY, i -> PerturbedNumber.exact(SPEED_FACTOR * step * v[i]))
                        .with(Role.INPUT, i -> PerturbedNumber.exact(SPEED_FACTOR * step * u[i]));
                nominal.get(point).add(at);
                varied.get(point).add(at.with(Role.PARAMETER, i -> {
                    double value = parameters.get(i).value();
                    return PerturbedNumber.exact(value + step * dp[i] * (value == 0 ? 1 : value) / 2);
                }));
            }
        }
    }

    /** Returns the term's values, at the file's parameters, leaving out the points where it has none. */
    public List<PerturbedNumber> values(Term term) {
        return values(nominal, term);
    }

    boolean isFinite(Term term) {
        return !values(term).isEmpty();
    }

    /** Returns the largest size that any of the terms takes, or 1 if they all vanish. */
    public double largest(List<Term> terms) {
        return terms.stream()
                .flatMap(term -> values(term).stream())
                .mapToDouble(value -> Math.abs(value.cleaned().value()))
                .filter(size -> size > 0)
                .max()
                .orElse(1);
    }

    /** Returns whether the term is zero in every state, at the file's parameters. */
    public boolean vanishes(Term term) {
        return isFinite(term) && values(term).stream().allMatch(PerturbedNumber::isNegligible);
    }

    /** Returns whether the term is zero in every state, and stays so when a parameter is changed at run time. */
    boolean vanishesForAnyParameters(Term term) {
        return vanishes(term) && values(varied, term).stream().allMatch(PerturbedNumber::isNegligible);
    }

    /** Returns whether the term is zero to rounding in every state, whatever the parameters. */
    public boolean vanishesIdentically(Term term) {
        if (term.named().isZero() || term.isPiecewise()) {
            return term.named().isZero();
        }
        return varied.stream()
                .allMatch(levels -> firstFinite(levels, term)
                        .filter(PerturbedNumber::isRoundingError)
                        .isPresent());
    }

    /** Returns the terms with a plain zero for each that vanishes identically. */
    public List<Term> cleaned(List<Term> terms) {
        return terms.stream()
                .map(term -> vanishesIdentically(term) ? term.algebra().zero() : term.named())
                .toList();
    }

    private static List<PerturbedNumber> values(List<List<Valuation>> points, Term term) {
        return points.stream()
                .flatMap(levels -> firstFinite(levels, term).stream())
                .toList();
    }

    private static Optional<PerturbedNumber> firstFinite(List<Valuation> levels, Term term) {
        return levels.stream()
                .map(at -> at.of(term))
                .filter(PerturbedNumber::isFinite)
                .findFirst();
    }
}
