package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.ResultArray;
import dev.undershoot.codegen.graph.SourceArray;
import java.util.List;

/**
 * One method of a mechanism.
 *
 * @param method its name
 * @param summary what it computes, with the shapes, as a sentence
 * @param sources its first arguments
 * @param results its last arguments
 */
public record Kernel(String method, String summary, List<SourceArray> sources, List<ResultArray> results) {
    /** Returns whether only the base class calls it. */
    public boolean isInternal() {
        return sources.contains(SourceArray.DQ) || method.equals("linkFrames");
    }
}
