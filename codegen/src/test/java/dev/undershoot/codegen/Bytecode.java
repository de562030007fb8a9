package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.ClassFiles;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Reads the sizes of methods from class files. */
final class Bytecode {
    private Bytecode() {}

    static int largestMethod(ClassFiles classes) {
        return classes.bytecode().values().stream()
                .mapToInt(bytes -> largestMethod(ByteBuffer.wrap(bytes)))
                .max()
                .orElseThrow();
    }

    private static int largestMethod(ByteBuffer in) {
        skip(in, 8);
        Map<Integer, String> texts = constantPool(in);
        skip(in, 6);
        skip(in, 2 * in.getChar());
        int largest = 0;
        for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
            for (int members = in.getChar(); members > 0; members--) {
                skip(in, 6);
                for (int attributes = in.getChar(); attributes > 0; attributes--) {
                    boolean code = texts.get((int) in.getChar()).equals("Code");
                    int length = in.getInt();
                    largest = Math.max(largest, code ? in.getInt(in.position() + 4) : 0);
                    skip(in, length);
                }
            }
        }
        return largest;
    }

    private static Map<Integer, String> constantPool(ByteBuffer in) {
        Map<Integer, String> texts = new HashMap<>();
        int count = in.getChar();
        for (int index = 1; index < count; index++) {
            switch (in.get()) {
                case 1 -> {
                    byte[] text = new byte[in.getChar()];
                    in.get(text);
                    texts.put(index, new String(text, StandardCharsets.UTF_8));
                }
                case 5, 6 -> {
                    skip(in, 8);
                    index++;
                }
                case 7, 8, 16 -> skip(in, 2);
                case 15 -> skip(in, 3);
                default -> skip(in, 4);
            }
        }
        return texts;
    }

    private static void skip(ByteBuffer in, int bytes) {
        in.position(in.position() + bytes);
    }
}
