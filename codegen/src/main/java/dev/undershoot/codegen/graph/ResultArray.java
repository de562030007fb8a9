package dev.undershoot.codegen.graph;

import java.util.Arrays;
import java.util.List;

/** An array that a kernel fills, with the value of each entry. */
public final class ResultArray {
    private final String array;
    private final int[] values;

    public ResultArray(String array, int[] values) {
        this.array = array;
        this.values = values.clone();
    }

    public String array() {
        return array;
    }

    public int length() {
        return values.length;
    }

    int get(int index) {
        return values[index];
    }

    /** Returns the values of all the results, one array after the other. */
    public static int[] valuesOf(List<ResultArray> results) {
        return results.stream()
                .flatMapToInt(result -> Arrays.stream(result.values))
                .toArray();
    }
}
