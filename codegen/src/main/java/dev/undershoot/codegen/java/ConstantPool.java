package dev.undershoot.codegen.java;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The constants of a class file, as section 4.4 of the JVM specification lays them out. Each is stored once. */
final class ConstantPool {
    private static final int UTF8 = 1;
    private static final int INTEGER = 3;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int METHOD = 10;
    private static final int NAME_AND_TYPE = 12;

    private final Map<Object, Integer> indices = new HashMap<>();
    private final ClassBytes entries = new ClassBytes();
    private int count = 1;

    /** Takes ASCII only. */
    int text(String text) {
        return index(
                text, 1, () -> entries.u1(UTF8).u2(text.length()).writeBytes(text.getBytes(StandardCharsets.US_ASCII)));
    }

    int number(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return index(bits, 2, () -> entries.u1(DOUBLE).u4((int) (bits >>> 32)).u4((int) bits));
    }

    int integer(int value) {
        return index(value, 1, () -> entries.u1(INTEGER).u4(value));
    }

    int type(String binaryName) {
        return reference(CLASS, text(binaryName.replace('.', '/')));
    }

    int method(String owner, String name, String descriptor) {
        return reference(METHOD, type(owner), reference(NAME_AND_TYPE, text(name), text(descriptor)));
    }

    void writeTo(ClassBytes file) {
        file.u2(count).writeBytes(entries.toByteArray());
    }

    private int reference(int tag, Integer... targets) {
        return index(List.of(tag, List.of(targets)), 1, () -> {
            entries.u1(tag);
            Arrays.stream(targets).forEach(entries::u2);
        });
    }

    private int index(Object key, int slots, Runnable writer) {
        return indices.computeIfAbsent(key, unused -> {
            writer.run();
            count += slots;
            return count - slots;
        });
    }

    /** Bytes with the big-endian numbers of a class file. */
    static final class ClassBytes extends ByteArrayOutputStream {
        ClassBytes u1(int value) {
            write(value);
            return this;
        }

        ClassBytes u2(int value) {
            return u1(value >>> 8).u1(value);
        }

        ClassBytes u4(int value) {
            return u2(value >>> 16).u2(value);
        }
    }
}
