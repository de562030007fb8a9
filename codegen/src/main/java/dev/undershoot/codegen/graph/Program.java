package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * A kernel as straight-line code.
 *
 * @param parts to be run in order; they hand values on through the scratch array
 * @param operations the number of additions, multiplications, reciprocals and function values in one run
 * @param scratch the length that the scratch array needs
 */
public record Program(List<ProgramPart> parts, int operations, int scratch) {
    public static final String SCRATCH = "w";

    /** HotSpot compiles no method above 8,000 bytes, and far smaller ones measure a little faster. */
    public static final int METHOD_BYTES = 1500;

    /** A part has at most one new double, of two pool entries, for every four bytes. A pool holds 65,535. */
    private static final int PARTS_IN_A_CLASS = 50;

    /** Returns the parts in groups that each fit a class. */
    public List<List<ProgramPart>> classes() {
        List<List<ProgramPart>> classes = new ArrayList<>();
        for (int first = 0; first < parts.size(); first += PARTS_IN_A_CLASS) {
            classes.add(parts.subList(first, Math.min(parts.size(), first + PARTS_IN_A_CLASS)));
        }
        return classes;
    }

    /** Returns code that reads whatever depends on parameters alone from the terms, and adds to them. */
    public static Program of(Graph graph, List<ResultArray> results, ParameterTerms terms, int methodBytes) {
        return new ProgramWriter(graph, results, terms, methodBytes, 0).write();
    }

    /**
     * Does the same for a scratch array that lasts from call to call. Its start then keeps the sine and the cosine of each
     * coordinate, since a caller mostly asks several things about one pose.
     */
    public static Program remembering(Graph graph, List<ResultArray> results, ParameterTerms terms, int coordinates) {
        return new ProgramWriter(graph, results, terms, METHOD_BYTES, coordinates).write();
    }

    /** Returns code that computes everything itself. */
    public static Program of(Graph graph, List<ResultArray> results) {
        return new ProgramWriter(graph, results, null, METHOD_BYTES, 0).write();
    }
}
