package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.kinematics.BodyLoad;
import dev.undershoot.modeling.sampling.FiniteCheck;
import dev.undershoot.modeling.source.Position;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A scalar constraint: an entry of g, or of J v + j.
 *
 * @param subject names, for messages, the entry of the model's file that it belongs to
 * @param jacobian its row of G or of J
 * @param loads what a unit multiplier exerts on the bodies; for a loop or a contact, first on its own
 */
public record ConstraintRow(
        String label,
        String subject,
        Position position,
        Term value,
        List<Term> jacobian,
        Supplier<List<BodyLoad>> loads) {
    public static List<Term> values(List<ConstraintRow> rows) {
        return rows.stream().map(ConstraintRow::value).toList();
    }

    public static List<List<Term>> jacobian(List<ConstraintRow> rows) {
        return rows.stream().map(ConstraintRow::jacobian).toList();
    }

    public static List<String> labels(List<ConstraintRow> rows) {
        return rows.stream().map(ConstraintRow::label).toList();
    }

    boolean isFromEntryOf(ConstraintRow other) {
        return position.equals(other.position) && subject.equals(other.subject);
    }

    public FiniteCheck checked() {
        return new FiniteCheck(
                subject,
                position,
                Stream.concat(Stream.of(value), jacobian.stream()).toList());
    }
}
