package dev.undershoot.modeling.equations;

import dev.undershoot.modeling.expression.Expr;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A model's equations as small expressions over named terms. Every name is a {@link Symbol}, and no {@link Expr.Der}
 * is left.
 *
 * @param name the model's name
 * @param terms the definition of each term, by its index; it uses only earlier terms. All quantities share them, so
 *     take those that a quantity reaches. Chains of terms are thousands long: do not follow them by recursion
 * @param quantities has every key
 */
public record Equations(String name, Structure structure, List<Expr> terms, Map<DerivedQuantity, Matrix> quantities) {
    public Matrix get(DerivedQuantity quantity) {
        return Objects.requireNonNull(quantities.get(quantity));
    }

    public boolean hasFriction() {
        return get(DerivedQuantity.FRICTION_LEVELS).rows() > 0;
    }
}
