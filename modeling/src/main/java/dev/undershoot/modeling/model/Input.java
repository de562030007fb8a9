package dev.undershoot.modeling.model;

import dev.undershoot.modeling.source.Position;
import java.util.List;

/** An input and its entries of B, named by coordinate. There are none if it only scales forces. */
public record Input(String name, List<Named> entries, Position position) {}
