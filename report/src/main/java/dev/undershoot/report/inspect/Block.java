package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;

/** A piece of an inspection that each readable format sets in its own way. */
sealed interface Block {
    /** Plain text. */
    record Prose(String text) implements Block {}

    /** Our own words, never a user's, with mathematics between backticks. */
    record Note(String text) implements Block {}

    /** A vector of the model's names, such as q. */
    record Tuple(String symbol, List<String> names) implements Block {}

    /** One equation. */
    record Equation(Expr left, Expr right) implements Block {}

    /**
     * A named matrix or vector.
     *
     * @param numeric whether its entries are rounded numbers
     */
    record Array(String name, Matrix matrix, boolean vector, boolean numeric) implements Block {
        /** Returns whether only one triangle need be listed. */
        boolean symmetric() {
            boolean symmetric = matrix.rows() == matrix.columns() && matrix.rows() > 1;
            for (int i = 0; i < matrix.rows() && symmetric; i++) {
                for (int j = 0; j < i; j++) {
                    symmetric &= matrix.get(i, j).equals(matrix.get(j, i));
                }
            }
            return symmetric;
        }

        /** Returns the entries that a list must give: none that is zero, or mirrors another. */
        List<Entry> listed() {
            boolean symmetric = symmetric();
            List<Entry> entries = new ArrayList<>();
            for (int i = 0; i < matrix.rows(); i++) {
                for (int j = symmetric ? i : 0; j < matrix.columns(); j++) {
                    if (vector || !matrix.get(i, j).equals(Expr.ZERO)) {
                        entries.add(new Entry(vector ? "" + (i + 1) : (i + 1) + "," + (j + 1), matrix.get(i, j)));
                    }
                }
            }
            return entries;
        }

        /** Returns what a list of the entries leaves out, as sentences. */
        String omissions() {
            boolean zeros = !vector && matrix.entries().contains(Expr.ZERO);
            return ((symmetric() ? "The matrix is symmetric. " : "") + (zeros ? "The other entries are zero." : ""))
                    .strip();
        }

        /** Returns whether a picture of the zeros tells more than the list does at a glance. */
        boolean sparse() {
            return !vector
                    && matrix.entries().size() >= 9
                    && (matrix.rows() > 5 || matrix.entries().contains(Expr.ZERO));
        }

        String text(Expr entry) {
            return numeric && entry instanceof Expr.Rational number
                    ? Text.exact(number.doubleValue())
                    : Printer.print(entry);
        }
    }

    /** An entry of an array, with its indices counted from 1. */
    record Entry(String index, Expr value) {}

    /** Short equations that can share lines. */
    record Values(List<Equation> equations) implements Block {}

    /** Rows of plain text; the header may be empty. */
    record Table(List<String> header, List<List<String>> rows) implements Block {}

    /** Text to copy, which the readable formats offer where they can fold it away. */
    record Script(String language, String text) implements Block {}

    /** The zeros, as a picture where the format has pictures. */
    record Zeros(InternalDynamics internal) implements Block {}
}
