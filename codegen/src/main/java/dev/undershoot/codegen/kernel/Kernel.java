package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ResultArray;
import dev.undershoot.codegen.graph.SourceArray;
import java.util.ArrayList;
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
    /** Returns the names of its arguments. */
    public List<String> arguments() {
        List<String> names = new ArrayList<>();
        sources.forEach(source -> names.add(source.array()));
        results.forEach(result -> names.add(result.array()));
        return names;
    }

    /** Returns all arrays that it may use. The first few have the shortest bytecode, so those that are read most lead. */
    public List<String> scope() {
        List<String> names = new ArrayList<>(List.of(Program.SCRATCH, ParameterTerms.ARRAY));
        names.addAll(arguments());
        names.add(SourceArray.SHARPNESS.array());
        return names;
    }

    /** Returns whether only the base class calls it. */
    public boolean isInternal() {
        return sources.contains(SourceArray.DQ) || method.equals("linkFrames");
    }
}
