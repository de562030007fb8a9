package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Statements that fit in one method.
 *
 * @param arrays the names of the arrays that they read or write
 */
public record ProgramPart(List<Code> statements, Set<String> arrays) {
    /** Returns those of the arrays in scope that some of the parts use, in the same order. */
    public static List<String> arguments(List<ProgramPart> parts, List<String> scope) {
        List<String> unused = new ArrayList<>(scope);
        for (ProgramPart part : parts) {
            unused.removeAll(part.arrays);
        }
        List<String> used = new ArrayList<>(scope);
        used.removeAll(unused);
        return used;
    }
}
