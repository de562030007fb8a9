package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;
import java.util.List;

/** Where M and f come from. */
public sealed interface Formulation {
    /** Bodies, parents first, from {@code bodies} or a URDF file. */
    record Tree(List<Body> bodies, Vector gravity) implements Formulation {}

    /** Energies and Rayleigh's dissipation function. */
    record Lagrangian(Named kinetic, Named potential, Named dissipation) implements Formulation {}

    /** M, by rows, and f as the user wrote them. */
    record Explicit(List<List<Expr>> mass, List<Expr> forces, Position position) implements Formulation {}
}
