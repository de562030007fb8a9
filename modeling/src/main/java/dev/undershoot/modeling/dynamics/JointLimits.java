package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Joint.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The joints' limits, by coordinate and by input. A joint that mimics another leaves the limits to that one. */
public final class JointLimits {
    private JointLimits() {}

    /** Returns a limit for each coordinate that has one. */
    public static List<Optional<Term>> ofCoordinates(ModelTerms scope, Property limit) {
        List<Optional<Term>> limits = new ArrayList<>(Collections.nCopies(scope.n, Optional.empty()));
        for (Body body : scope.bodies()) {
            Joint joint = body.joint();
            if (joint.displacement() instanceof Expr.Name name
                    && scope.coordinate(name.name()) >= 0
                    && joint.properties().containsKey(limit)) {
                limits.set(scope.coordinate(name.name()), Optional.of(scope.term(joint.get(limit))));
            }
        }
        return limits;
    }

    /** Returns a limit for each input that is one joint's motor: its column of B has one entry, a constant. */
    public static List<Optional<Term>> ofInputs(ModelTerms scope, List<List<Term>> columns) {
        List<Optional<Term>> efforts = ofCoordinates(scope, Property.MAX_EFFORT);
        List<Optional<Term>> limits = new ArrayList<>();
        for (List<Term> column : columns) {
            int[] driven = IntStream.range(0, scope.n)
                    .filter(i -> !column.get(i).isZero())
                    .toArray();
            boolean motor = driven.length == 1 && !column.get(driven[0]).dependsOn(Role.COORDINATE);
            limits.add(
                    motor
                            ? efforts.get(driven[0])
                                    .map(effort ->
                                            effort.over(column.get(driven[0]).apply(MathFunction.ABS)))
                            : Optional.empty());
        }
        return limits;
    }
}
