package dev.undershoot.codegen.graph;

import java.util.LinkedHashMap;
import java.util.Map;

/** The values that depend on parameters alone and that some kernel reads. They live in the array {@code k}. */
public final class ParameterTerms {
    public static final String ARRAY = "k";

    private final Map<Integer, Integer> indices = new LinkedHashMap<>();

    /** Returns what the array must hold for the kernels written so far. */
    public ResultArray result() {
        return new ResultArray(
                ARRAY, indices.keySet().stream().mapToInt(Integer::intValue).toArray());
    }

    int indexOf(int value) {
        return indices.computeIfAbsent(value, unused -> indices.size());
    }
}
