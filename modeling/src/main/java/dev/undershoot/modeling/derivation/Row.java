package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.source.Position;
import java.util.List;
import java.util.stream.Stream;

/**
 * A scalar constraint: an entry of g, or of J v + j.
 *
 * @param subject names, for messages, the entry of the model's file that it belongs to
 * @param jacobian its row of G or of J
 */
record Row(String label, String subject, Position position, Term value, List<Term> jacobian) {
    static List<Term> values(List<Row> rows) {
        return rows.stream().map(Row::value).toList();
    }

    static List<List<Term>> jacobian(List<Row> rows) {
        return rows.stream().map(Row::jacobian).toList();
    }

    static List<String> labels(List<Row> rows) {
        return rows.stream().map(Row::label).toList();
    }

    boolean isFromEntryOf(Row other) {
        return position.equals(other.position) && subject.equals(other.subject);
    }

    Checked checked() {
        return new Checked(
                subject,
                position,
                Stream.concat(Stream.of(value), jacobian.stream()).toList());
    }
}
