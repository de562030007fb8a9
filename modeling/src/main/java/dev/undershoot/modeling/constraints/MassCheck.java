package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.Ldl;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import java.util.List;
import java.util.Optional;

/** Says what is wrong with a mass matrix at a pose. */
public record MassCheck(ModelTerms scope, List<List<Term>> mass, boolean constrained) {
    /** A fault, and whether it is a negative kinetic energy rather than a motion without any. */
    record Finding(Fault fault, boolean indefinite) {}

    Optional<Finding> at(Valuation pose) {
        List<List<PerturbedNumber>> values = pose.ofRows(mass);
        List<PerturbedNumber> pivots = new Ldl<>(values).pivots();
        for (int i = scope.n - 1; i >= 0; i--) {
            PerturbedNumber pivot = pivots.get(i);
            if (pivot.isNegligible() || pivot.value() < 0) {
                return Optional.of(finding(i, values.get(i).get(i).isNegligible(), !pivot.isNegligible()));
            }
        }
        return Optional.empty();
    }

    public boolean isRegularAt(Valuation pose) {
        return at(pose).isEmpty();
    }

    /** Returns the exception for a pose at which there is a finding. */
    public InputException refusal(Valuation pose) {
        return new InputException(List.of(at(pose).orElseThrow().fault()));
    }

    private Finding finding(int index, boolean alone, boolean indefinite) {
        Named coordinate = scope.model.coordinates().get(index);
        String name = Wording.quote(coordinate.name());
        String cause;
        String remedy = "Check the masses and inertias, and the signs in the mass matrix or the kinetic energy";
        if (indefinite) {
            cause = "is not positive definite: a motion of " + name + " has negative kinetic energy";
        } else if (alone) {
            cause = "is singular: " + name + " moves nothing";
            remedy = "Give mass or inertia to what it moves, or remove the coordinate";
        } else {
            cause = "is singular: " + name + " moves nothing that other coordinates cannot move back";
            remedy = "Give mass or inertia to the bodies between them, or remove a coordinate";
        }
        if (!indefinite && constrained) {
            cause += ", and the constraints leave that motion free";
        }
        return new Finding(new Fault(coordinate.position(), "the mass matrix " + cause, remedy), indefinite);
    }
}
