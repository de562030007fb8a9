package dev.undershoot.codegen.compile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** The bytes of one cached model: its key, the main class's name, the classes, and a checksum of all that. */
final class CacheEntry {
    private CacheEntry() {}

    static byte[] encode(String key, ClassFiles classes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(key);
        out.writeUTF(classes.mainClass());
        out.writeInt(classes.bytecode().size());
        for (Map.Entry<String, byte[]> file : classes.bytecode().entrySet()) {
            out.writeUTF(file.getKey());
            out.writeInt(file.getValue().length);
            out.write(file.getValue());
        }
        out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
        return bytes.toByteArray();
    }

    static ClassFiles decode(String key, byte[] bytes) throws IOException {
        int length = bytes.length - Long.BYTES;
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (length < 0
                || ByteBuffer.wrap(bytes).getLong(length) != checksum(bytes, length)
                || !in.readUTF().equals(key)) {
            throw new IOException("The cache entry is damaged");
        }
        String mainClass = in.readUTF();
        Map<String, byte[]> bytecode = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            bytecode.put(name, in.readNBytes(in.readInt()));
        }
        return new ClassFiles(mainClass, bytecode);
    }

    private static long checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return sum.getValue();
    }
}
