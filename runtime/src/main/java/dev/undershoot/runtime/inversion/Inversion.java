package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.text.Text;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** Chooses the method and the timing of a feedforward, and says how the result stands to the limits. */
final class Inversion {
    /** The share of a limit that may stay unused by the fastest timing, and by one that is only advised. */
    private static final double FASTEST_TIMING = 1e-6;

    private static final double ADVISED_TIMING = 5e-3;

    private final Mechanism model;
    private final Signature signature;
    private final OutputPath path;
    private final Feedforward settings;
    private final State guess;
    private final double tolerance;
    private final MotionBounds limits;

    Inversion(
            Mechanism model,
            OutputPath path,
            Feedforward settings,
            State guess,
            double tolerance,
            Map<String, Double> limits) {
        this.model = model;
        this.path = path;
        this.settings = settings;
        this.guess = guess;
        this.tolerance = tolerance;
        this.limits = MotionBounds.of(model, limits);
        signature = model.signature();
        if (settings.pinned
                && (settings.method == InversionMethod.OPTIMAL || obstacle().isPresent())) {
            throw new SetupException(
                    "feedforward.boundary",
                    "Pinned conditions belong to the exact inverse, and the optimal feedforward is used here. Leave boundary out");
        }
    }

    /** Inverts at the timing as it is given. The optimal method may use a share of each limit. */
    Inverse asTimed(double share) {
        MotionBounds allowed = limits.shared(share);
        Inverse inverse = invert(1, allowed);
        List<String> notices = new ArrayList<>(limits.pacePassedBy(inverse.table()));
        boolean gaveWay = inverse.method() == InversionMethod.OPTIMAL
                && allowed.paceReachedBy(inverse.table())
                && inverse.pathError() > OptimalInversion.EXACT * path.extent();
        if (gaveWay || !notices.isEmpty()) {
            notices.add(fittingTiming(allowed, inverse));
        }
        return finished(inverse.noting(notices));
    }

    /** Inverts at the fastest timing that uses no more than a share of each limit. */
    Inverse fastest(double share) {
        if (!limits.boundsPace()) {
            throw new SetupException(
                    "reference.timing",
                    "The fastest timing needs a limit to go by. Give limits for some of " + signature.inputs());
        }
        return finished(new TimingSearch(this::unlimited, limits.shared(share), FASTEST_TIMING).fastest());
    }

    private Inverse finished(Inverse inverse) {
        return inverse.noting(limits.rangesLeftBy(inverse.table())).noting(path.notices());
    }

    private Inverse unlimited(double factor) {
        return invert(factor, limits.ranges()).timedAt(factor);
    }

    private String fittingTiming(MotionBounds allowed, Inverse given) {
        try {
            DoubleFunction<Inverse> invert =
                    factor -> factor == 1 && given.method() == InversionMethod.EXACT ? given : unlimited(factor);
            double factor =
                    new TimingSearch(invert, allowed, ADVISED_TIMING).fastest().timeScale();
            double rounded = Text.round(factor, 3, RoundingMode.UP);
            return "With its times multiplied by " + Text.brief(rounded)
                    + ", the move would fit the limits; reference.timing: fastest does that.";
        } catch (NoSolutionException | SetupException none) {
            return "No timing was found that fits the limits. " + Text.sentence(String.valueOf(none.getMessage()));
        }
    }

    private Inverse invert(double factor, MotionBounds allowed) {
        OutputPath timed = path.slowedBy(factor);
        Feedforward scaled = settings.slowedBy(factor);
        Supplier<OptimalInversion> optimal = () -> new OptimalInversion(model, timed, scaled, guess, allowed);
        Optional<String> obstacle = obstacle();
        if (settings.method == InversionMethod.OPTIMAL) {
            return optimal.get().solve();
        } else if (obstacle.isPresent() && settings.method == InversionMethod.EXACT) {
            throw new SetupException(
                    "feedforward.method",
                    "There is no exact inverse: " + obstacle.get() + ". Use method: optimal, or leave method out");
        } else if (obstacle.isPresent()) {
            return chosen(optimal.get().solve(), "There is no exact inverse, because " + obstacle.get());
        }
        boolean free = settings.method == null && !settings.pinned;
        ExactInversion exact;
        try {
            exact = new ExactInversion(model, timed, scaled, guess, tolerance);
        } catch (NoSolutionException atTheStart) {
            if (!free) {
                throw atTheStart;
            }
            return chosen(
                    optimal.get().solve(),
                    "There is no exact inverse, because the relative degree " + signature.relativeDegree()
                            + " does not hold at rest");
        }
        try {
            return exact.solve();
        } catch (InversionFailure onTheWay) {
            if (!free) {
                throw onTheWay;
            }
            return insteadOf(onTheWay, optimal);
        }
    }

    /** The normal form can turn singular where the motion itself is harmless, as in a slender beam that bends. */
    private Inverse insteadOf(InversionFailure failure, Supplier<OptimalInversion> optimal) {
        Inverse inverse;
        try {
            inverse = optimal.get().solveDirectly().orElseThrow(() -> failure);
        } catch (NoSolutionException neither) {
            throw failure;
        }
        if (inverse.pathError() > OptimalInversion.EXACT * path.extent()) {
            throw failure.adding("With feedforward.method: optimal, the path gives way by "
                    + Text.brief(inverse.pathError()) + " instead");
        }
        return chosen(inverse, "The exact inversion fails along this path, although the path can be followed");
    }

    private static Inverse chosen(Inverse inverse, String reason) {
        return inverse.notingFirst(reason + ", so the optimal feedforward is used.");
    }

    /** Returns why the model has no exact inverse along any path, if that is so. */
    private Optional<String> obstacle() {
        int inputs = signature.inputs().size();
        int outputs = signature.outputs().size();
        if (inputs != outputs) {
            return Optional.of(
                    signature.name() + " has " + Text.count(inputs, "input") + " for " + Text.count(outputs, "output"));
        } else if (!signature.trackable()) {
            return Optional.of(signature.name() + " has no vector relative degree");
        }
        return model.normalFormOmitsFriction() && Double.isFinite(model.frictionSpeed())
                ? Optional.of("dry friction lies between the inputs and the outputs")
                : Optional.empty();
    }
}
