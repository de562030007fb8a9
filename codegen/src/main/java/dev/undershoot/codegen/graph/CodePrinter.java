package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes statements as Java or as C, which differ only in the name of the type, in literals and in functions. */
public final class CodePrinter {
    private final String type;
    private final Function<Double, String> literals;
    private final Function<Code.Call, String> functions;
    private final Map<Double, String> written = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    public CodePrinter(String type, Function<Double, String> literals, Function<Code.Call, String> functions) {
        this.type = type;
        this.literals = literals;
        this.functions = functions;
    }

    /** Returns each statement with its semicolon. */
    public List<String> lines(ProgramPart part) {
        List<String> lines = new ArrayList<>();
        for (Code statement : part.statements()) {
            text.setLength(0);
            print(statement);
            lines.add(text.append(';').toString());
        }
        return lines;
    }

    private void print(Code code) {
        if (code instanceof Code.Infix infix) {
            print(infix.left(), !infix.isSum() && infix.left() instanceof Code.Infix left && left.isSum());
            text.append(' ').append(infix.operator()).append(' ');
            print(infix.right(), infix.right() instanceof Code.Infix right && (right.isSum() || !infix.isSum()));
        } else if (code instanceof Code.Entry entry) {
            text.append(entry.array()).append('[').append(entry.index()).append(']');
        } else if (code instanceof Code.Local local) {
            text.append('t').append(local.number());
        } else if (code instanceof Code.Literal literal) {
            text.append(written.computeIfAbsent(literal.value(), literals));
        } else if (code instanceof Code.Negation negation) {
            text.append('-');
            print(negation.operand());
        } else if (code instanceof Code.Assignment assignment) {
            text.append(assignment.target() instanceof Code.Local ? type + " " : "");
            print(assignment.target());
            text.append(" = ");
            print(assignment.value());
        } else if (code instanceof Code.Call call) {
            text.append(functions.apply(call));
            for (int i = 0; i < call.arguments().size(); i++) {
                text.append(i == 0 ? "(" : ", ");
                print(call.arguments().get(i));
            }
            text.append(')');
        } else {
            text.append(code instanceof Code.Count count ? count.value() : ((Code.WholeArray) code).array());
        }
    }

    private void print(Code code, boolean bracketed) {
        text.append(bracketed ? "(" : "");
        print(code);
        text.append(bracketed ? ")" : "");
    }
}
