package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;

/** An expression with its name and its place. Entries of a list are named like {@code constraints[1]}. */
public record Named(String name, Expr value, Position position) {}
