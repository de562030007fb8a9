package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import java.util.List;

/** Three components. */
public record Vector(Expr x, Expr y, Expr z) {
    public static final Vector ZERO = new Vector(Expr.ZERO, Expr.ZERO, Expr.ZERO);

    public List<Expr> components() {
        return List.of(x, y, z);
    }
}
