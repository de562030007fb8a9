package dev.undershoot.report.plot;

import dev.undershoot.runtime.text.Json;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** A page's numbers as one block of bytes, which is smaller than digits and far quicker to write. */
public final class PackedNumbers {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 20);

    PackedNumbers() {}

    /**
     * Stores values in single precision, and returns where they are. Values that stay near their first are stored as
     * differences from it, so that a small ripple on a large value survives.
     */
    public Json add(double[] values) {
        double base = values.length > 0 && Double.isFinite(values[0]) ? values[0] : 0;
        for (int i = 0; i < values.length && base != 0; i++) {
            base = Math.abs(values[i] - base) <= Math.abs(base) / 2 ? base : 0;
        }
        float[] rest = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rest[i] = (float) (values[i] - base);
        }
        byte[] buffer = new byte[Float.BYTES * values.length];
        view(buffer).asFloatBuffer().put(rest);
        Json place = store(buffer, values.length);
        return base == 0 ? place : place.put("base", base);
    }

    /** Stores values in full precision. */
    public Json addExactly(double[] values) {
        byte[] buffer = new byte[Double.BYTES * values.length];
        view(buffer).asDoubleBuffer().put(values);
        return store(buffer, values.length).put("exact", true);
    }

    String base64() {
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private Json store(byte[] buffer, int count) {
        Json place = new Json().put("at", bytes.size()).put("count", count);
        bytes.writeBytes(buffer);
        return place;
    }

    private static ByteBuffer view(byte[] buffer) {
        return ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
    }
}
