package dev.undershoot.runtime.tree;

/**
 * The columns in which a coordinate's row of the Jacobians can differ from zero. A row holds just those: by q, by v and
 * by u. Limbs that hang from the ground apart then cost no more than they would alone.
 */
public record ColumnSpan(int firstCoordinate, int coordinates, int firstInput, int inputs) {
    /** Returns each coordinate's span, for a tree without constraints, mimic joints and coupled forces. */
    public static ColumnSpan[] ofLimbs(LinkTree tree) {
        ColumnSpan[] limbs = new ColumnSpan[tree.size()];
        int[] roots = new int[tree.size()];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = tree.parent(i) == LinkTree.GROUND ? i : roots[tree.parent(i)];
            int coordinate = tree.coordinate(i);
            ColumnSpan own =
                    new ColumnSpan(coordinate, 1, tree.firstInput(i), tree.lastInput(i) + 1 - tree.firstInput(i));
            limbs[roots[i]] = roots[i] == i ? own : own.join(limbs[roots[i]]);
        }
        ColumnSpan[] spans = new ColumnSpan[roots.length];
        for (int i = 0; i < roots.length; i++) {
            spans[tree.coordinate(i)] = limbs[roots[i]];
        }
        return spans;
    }

    /** Returns the length of a row. */
    public int length() {
        return 2 * coordinates + inputs;
    }

    private ColumnSpan join(ColumnSpan other) {
        int first = Math.min(firstCoordinate, other.firstCoordinate);
        int end = Math.max(firstCoordinate + coordinates, other.firstCoordinate + other.coordinates);
        int lowest = inputs == 0
                ? other.firstInput
                : other.inputs == 0 ? firstInput : Math.min(firstInput, other.firstInput);
        return new ColumnSpan(
                first, end - first, lowest, Math.max(firstInput + inputs, other.firstInput + other.inputs) - lowest);
    }
}
