package dev.undershoot.codegen.graph;

import java.util.List;

/** A statement or a part of one, from which Java, C and bytecode are written. */
public sealed interface Code {
    record Literal(double value) implements Code {}

    /** An offset or a length, as an argument. */
    record Count(int value) implements Code {}

    /** A whole array, as an argument. */
    record WholeArray(String array) implements Code {}

    record Entry(String array, int index) implements Code {}

    /** A variable that is assigned once. Those of one part are numbered without gaps. */
    record Local(int number) implements Code {}

    /** The negative of an entry, a local or a call. */
    record Negation(Code operand) implements Code {}

    /** An operation with one of + - * /. */
    record Infix(char operator, Code left, Code right) implements Code {
        boolean isSum() {
            return operator == '+' || operator == '-';
        }
    }

    /** A call of a static method. As a statement it has no result. */
    record Call(Class<?> owner, String function, List<Code> arguments) implements Code {}

    /** A statement that sets an entry or a local. */
    record Assignment(Code target, Code value) implements Code {}
}
