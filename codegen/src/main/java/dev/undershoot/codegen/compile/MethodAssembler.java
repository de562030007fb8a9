package dev.undershoot.codegen.compile;

import dev.undershoot.codegen.graph.Code;
import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of one method without branches, whose parameters are arrays of doubles. */
final class MethodAssembler {
    static final String DOUBLES = "[D";

    final MethodVisitor method;
    private final List<String> arrays;
    private final int firstSlot;
    private int firstLocal = -1;

    /** Starts a method with the descriptor of its result. */
    MethodAssembler(ClassVisitor owner, int access, String name, List<String> arrays, String result) {
        method = owner.visitMethod(access, name, descriptor(arrays, result), null, null);
        this.arrays = arrays;
        firstSlot = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
    }

    private static String descriptor(List<String> arrays, String result) {
        return "(" + DOUBLES.repeat(arrays.size()) + ")" + result;
    }

    void statement(Code statement) {
        if (statement instanceof Code.Call call) {
            call(call, "V");
        } else if (statement instanceof Code.Assignment set && set.target() instanceof Code.Entry entry) {
            place(entry);
            push(set.value());
            method.visitInsn(Opcodes.DASTORE);
        } else if (statement instanceof Code.Assignment set && set.target() instanceof Code.Local local) {
            firstLocal = firstLocal < 0 ? local.number() : firstLocal;
            push(set.value());
            method.visitVarInsn(Opcodes.DSTORE, slot(local));
        }
    }

    /** Calls a static method that takes arrays. One that is no parameter here is a field of the mechanism. */
    void run(String owner, String name, List<String> arguments) {
        for (String argument : arguments) {
            array(argument);
        }
        method.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor(arguments, "V"), false);
    }

    void newArray(int length) {
        integer(length);
        method.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
    }

    void end(int returnOpcode) {
        method.visitInsn(returnOpcode);
        method.visitMaxs(0, 0);
    }

    private void push(Code code) {
        if (code instanceof Code.Infix infix) {
            push(infix.left());
            push(infix.right());
            method.visitInsn(
                    switch (infix.operator()) {
                        case '+' -> Opcodes.DADD;
                        case '-' -> Opcodes.DSUB;
                        case '*' -> Opcodes.DMUL;
                        default -> Opcodes.DDIV;
                    });
        } else if (code instanceof Code.Entry entry) {
            place(entry);
            method.visitInsn(Opcodes.DALOAD);
        } else if (code instanceof Code.Local local) {
            method.visitVarInsn(Opcodes.DLOAD, slot(local));
        } else if (code instanceof Code.Literal literal) {
            method.visitLdcInsn(literal.value());
        } else if (code instanceof Code.Negation negation) {
            push(negation.operand());
            method.visitInsn(Opcodes.DNEG);
        } else if (code instanceof Code.Call call) {
            call(call, "D");
        } else if (code instanceof Code.Count count) {
            integer(count.value());
        } else {
            array(((Code.WholeArray) code).array());
        }
    }

    private void call(Code.Call call, String result) {
        StringBuilder types = new StringBuilder("(");
        for (Code argument : call.arguments()) {
            push(argument);
            types.append(argument instanceof Code.WholeArray ? DOUBLES : argument instanceof Code.Count ? "I" : "D");
        }
        String descriptor = types.append(')').append(result).toString();
        method.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(call.owner()), call.function(), descriptor, false);
    }

    private int slot(Code.Local local) {
        return firstSlot + arrays.size() + 2 * (local.number() - firstLocal);
    }

    private void place(Code.Entry entry) {
        array(entry.array());
        integer(entry.index());
    }

    void array(String name) {
        int index = arrays.indexOf(name);
        if (index >= 0) {
            method.visitVarInsn(Opcodes.ALOAD, firstSlot + index);
        } else {
            method.visitVarInsn(Opcodes.ALOAD, 0);
            method.visitFieldInsn(Opcodes.GETFIELD, ClassAssembler.BASE, name, DOUBLES);
        }
    }

    private void integer(int value) {
        if (value > Short.MAX_VALUE) {
            method.visitLdcInsn(value);
        } else {
            method.visitIntInsn(value > Byte.MAX_VALUE ? Opcodes.SIPUSH : Opcodes.BIPUSH, value);
        }
    }
}
