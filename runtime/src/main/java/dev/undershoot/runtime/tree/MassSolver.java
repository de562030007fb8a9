package dev.undershoot.runtime.tree;

/** Multiplies by the M⁻¹ of a tree in which each link has a coordinate of its own. */
public interface MassSolver {
    /** Returns the quicker method for a tree. The rows of links that hang together must be equally long. */
    static MassSolver of(PlacedTree tree, double[][] rows) {
        return SparseCholesky.suits(tree.shape) ? new SparseCholesky(tree, rows) : new ArticulatedSolver(tree, rows);
    }

    /** Factors M at the tree's pose, and overwrites a force with the acceleration that it gives. */
    void factorAndSolve(double[] force);

    /** Does the same for all columns of the rows at once. */
    void solveRows();
}
