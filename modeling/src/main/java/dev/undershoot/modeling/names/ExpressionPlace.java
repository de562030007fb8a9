package dev.undershoot.modeling.names;

import java.util.Set;

/** The place that an expression stands in, which decides what it may depend on. */
public enum ExpressionPlace {
    PARAMETER("A parameter may use only other parameters"),
    CONSTANT("Use numbers and parameters"),
    POSITION("Use coordinates, points and parameters, without der", Dependence.POSITION),
    CONSTRAINT("Move it to 'velocity_constraints'", Dependence.POSITION),
    FRICTION("The level of friction may use coordinates and velocities only", Dependence.POSITION, Dependence.VELOCITY),
    STATE("Use coordinates, velocities, points and parameters", Dependence.POSITION, Dependence.VELOCITY),
    FORCE("Give the expression a name under 'let'", Dependence.POSITION, Dependence.VELOCITY, Dependence.INPUT),
    TASK("Use outputs and parameters", Dependence.OUTPUT),
    LET("", Dependence.values());

    /** What an expression may vary with. */
    public enum Dependence {
        POSITION("the coordinates"),
        VELOCITY("velocities"),
        INPUT("inputs"),
        OUTPUT("outputs");

        final String phrase;

        Dependence(String phrase) {
            this.phrase = phrase;
        }
    }

    final String remedy;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Dependence> allowed;

    ExpressionPlace(String remedy, Dependence... allowed) {
        this.remedy = remedy;
        this.allowed = Set.of(allowed);
    }

    boolean allows(Dependence dependence) {
        return allowed.contains(dependence);
    }
}
