package dev.undershoot.codegen.graph;

import java.util.List;
import java.util.Set;

/**
 * Statements that fit in one method.
 *
 * @param statements each with its semicolon; they are valid in Java and in C
 * @param arrays the names of the arrays that they read or write
 * @param functions the names of the static methods that they call
 */
public record ProgramPart(List<String> statements, Set<String> arrays, Set<String> functions) {}
