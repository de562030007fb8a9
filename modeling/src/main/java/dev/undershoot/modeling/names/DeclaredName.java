package dev.undershoot.modeling.names;

import dev.undershoot.modeling.expression.CheckedValue;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.names.ExpressionPlace.Dependence;
import dev.undershoot.modeling.source.Position;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A name of the model, and what is known of it so far. */
public final class DeclaredName {
    public enum Kind {
        PARAMETER("a parameter", Set.of()),
        LET("a 'let'", Set.of()),
        COORDINATE("a coordinate", Set.of(Dependence.POSITION)),
        POINT("a body's position or orientation", Set.of(Dependence.POSITION)),
        INPUT("an input", Set.of(Dependence.INPUT)),
        OUTPUT("an output", Set.of(Dependence.OUTPUT));

        public final String phrase;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Set<Dependence> dependences;

        Kind(String phrase, Set<Dependence> dependences) {
            this.phrase = phrase;
            this.dependences = dependences;
        }
    }

    public final String name;
    public final Kind kind;
    public final Position position;
    public Set<Dependence> dependences;
    public CheckedValue value = CheckedValue.UNKNOWN;

    /** The value at some state without symmetries, to tell two expressions apart. */
    public double sample = Double.NaN;

    /** What stands in for a {@code let} that uses inputs or outputs, which the model's own lets may not. */
    @Nullable
    public Expr replacement;

    /** The number of nodes in the replacement. */
    public long size;

    public boolean used;

    DeclaredName(String name, Kind kind, Position position) {
        this.name = name;
        this.kind = kind;
        this.position = position;
        this.dependences = kind.dependences;
    }
}
