package dev.undershoot.modeling.equations;

import dev.undershoot.modeling.expression.Expr;
import java.util.List;

/** Expressions by rows. A vector is one column. An entry that vanishes identically is {@link Expr#ZERO}. */
public record Matrix(int rows, int columns, List<Expr> entries) {
    public Matrix {
        entries = List.copyOf(entries);
        if (entries.size() != rows * columns) {
            throw new IllegalArgumentException(entries.size() + " entries do not fill " + rows + " × " + columns);
        }
    }

    public static Matrix column(List<Expr> entries) {
        return new Matrix(entries.size(), 1, entries);
    }

    public Expr get(int row, int column) {
        return entries.get(row * columns + column);
    }
}
