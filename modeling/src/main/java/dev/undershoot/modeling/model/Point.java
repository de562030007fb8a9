package dev.undershoot.modeling.model;

/** A named point at {@code offset} in the frame of {@code body}, which may be {@link Body#WORLD}. */
public record Point(String body, String name, Vector offset) {}
