package dev.undershoot.modeling.sampling;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.util.List;

/** Terms that come from one place in the model's file, and must be finite at the operating point. */
public record FiniteCheck(String subject, Position position, List<Term> terms) {
    public boolean isFinite(Valuation at) {
        return terms.stream().allMatch(term -> at.of(term).isFinite());
    }

    public void requireFinite(Valuation operatingPoint) {
        if (!isFinite(operatingPoint)) {
            throw new InputException(
                    position,
                    subject + " is not finite at the operating point",
                    "Look for a division by zero or an argument out of range, or change the starting guess in"
                            + " 'coordinates'");
        }
    }
}
