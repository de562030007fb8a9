package dev.undershoot.codegen.java;

import dev.undershoot.codegen.java.ConstantPool.ClassBytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Turns the statements of one generated method into the bytecode that javac gives for them, many times sooner. It
 * knows only what a program holds: assignments, calls, and arithmetic on doubles. Without branches it needs no frames.
 */
final class MethodAssembler {
    private static final int SIPUSH = 0x11;
    private static final int LDC_W = 0x13;
    private static final int LDC2_W = 0x14;
    private static final int DLOAD = 0x18;
    private static final int ALOAD = 0x19;
    private static final int DALOAD = 0x31;
    private static final int DSTORE = 0x39;
    private static final int DASTORE = 0x52;
    private static final int DADD = 0x63;
    private static final int DSUB = 0x67;
    private static final int DMUL = 0x6b;
    private static final int DDIV = 0x6f;
    private static final int DNEG = 0x77;
    private static final int RETURN = 0xb1;
    private static final int INVOKESTATIC = 0xb8;
    private static final int WIDE = 0xc4;
    private static final int BIPUSH = 0x10;
    private static final int ACC_STATIC = 0x08;

    private final ConstantPool pool;
    private final UnaryOperator<String> owners;
    private final List<String> arrays;
    private final Map<String, Integer> locals = new HashMap<>();
    private final ClassBytes code = new ClassBytes();
    private String text = "";
    private int at;

    /** How many values the statement has pushed, which bounds the stack that it needs. */
    private int operands;

    /** Starts a static method whose parameters are the arrays. {@code owners} names the class of each function. */
    MethodAssembler(ConstantPool pool, UnaryOperator<String> owners, List<String> arrays) {
        this.pool = pool;
        this.owners = owners;
        this.arrays = arrays;
    }

    void write(String name, List<String> statements, ClassBytes file) {
        int stack = 0;
        for (String statement : statements) {
            text = statement;
            at = 0;
            operands = 0;
            statement();
            stack = Math.max(stack, 2 * operands);
        }
        code.u1(RETURN);
        file.u2(ACC_STATIC).u2(pool.text(name)).u2(pool.text("(" + "[D".repeat(arrays.size()) + ")V"));
        file.u2(1).u2(pool.text("Code")).u4(12 + code.size()).u2(stack).u2(arrays.size() + 2 * locals.size());
        file.u4(code.size()).writeBytes(code.toByteArray());
        file.u2(0).u2(0);
    }

    private void statement() {
        String word = word();
        if (word.equals("double")) {
            expect(" ");
            String local = word();
            expect(" = ");
            sum();
            locals.put(local, arrays.size() + 2 * locals.size());
            variable(DSTORE, locals.get(local));
        } else if (skip("(")) {
            call(word, "V");
        } else {
            entry(word);
            expect(" = ");
            sum();
            code.u1(DASTORE);
        }
        expect(";");
    }

    private void sum() {
        product();
        for (boolean plus = skip(" + "); plus || skip(" - "); plus = skip(" + ")) {
            product();
            code.u1(plus ? DADD : DSUB);
        }
    }

    private void product() {
        signed();
        for (boolean times = skip(" * "); times || skip(" / "); times = skip(" * ")) {
            signed();
            code.u1(times ? DMUL : DDIV);
        }
    }

    private void signed() {
        if (skip("-")) {
            signed();
            code.u1(DNEG);
        } else if (skip("(")) {
            sum();
            expect(")");
        } else {
            value(word());
        }
    }

    private void value(String word) {
        operands++;
        if (Character.isDigit(word.charAt(0))) {
            code.u1(LDC2_W).u2(pool.number(Double.parseDouble(word)));
        } else if (skip("(")) {
            call(word, "D");
        } else if (locals.containsKey(word)) {
            variable(DLOAD, locals.get(word));
        } else {
            entry(word);
            code.u1(DALOAD);
        }
    }

    private void call(String function, String result) {
        StringBuilder types = new StringBuilder("(");
        while (!skip(")")) {
            skip(", ");
            types.append(argument());
        }
        code.u1(INVOKESTATIC).u2(pool.method(owners.apply(function), function, types + ")" + result));
    }

    /** Returns the argument's descriptor. */
    private String argument() {
        int start = at;
        String word = word();
        boolean alone = text.startsWith(",", at) || text.startsWith(")", at);
        if (alone && arrays.contains(word)) {
            array(word);
            return "[D";
        }
        if (alone && word.chars().allMatch(Character::isDigit)) {
            integer(word);
            return "I";
        }
        at = start;
        sum();
        return "D";
    }

    private void entry(String array) {
        array(array);
        expect("[");
        integer(word());
        expect("]");
    }

    private void array(String name) {
        if (!arrays.contains(name)) {
            throw new IllegalStateException("Unknown name " + name + " in " + text);
        }
        operands++;
        variable(ALOAD, arrays.indexOf(name));
    }

    private void integer(String digits) {
        operands++;
        int value = Integer.parseInt(digits);
        if (value <= Byte.MAX_VALUE) {
            code.u1(BIPUSH).u1(value);
        } else {
            code.u1(value <= Short.MAX_VALUE ? SIPUSH : LDC_W)
                    .u2(value <= Short.MAX_VALUE ? value : pool.integer(value));
        }
    }

    private void variable(int opcode, int slot) {
        if (slot > 255) {
            code.u1(WIDE).u1(opcode).u2(slot);
        } else {
            code.u1(opcode).u1(slot);
        }
    }

    /** Takes a name or a number. */
    private String word() {
        int start = at;
        while (Character.isLetterOrDigit(text.charAt(at))
                || text.charAt(at) == '.'
                || (at > start && text.charAt(at - 1) == 'E' && "+-".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean skip(String token) {
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void expect(String token) {
        if (!skip(token)) {
            throw new IllegalStateException("Expected '" + token + "' at " + at + " in " + text);
        }
    }
}
