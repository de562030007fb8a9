package dev.undershoot.runtime.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written beside its place and then moved there, so that a failure leaves the old one whole. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's text. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private interface Filling {
        void fill(FileChannel channel) throws IOException;
    }

    /** Writes a file in UTF-8, and the folders that lead to it. */
    public static void write(Path file, Content content) throws IOException {
        replace(file, channel -> {
            Writer out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8), 1 << 16);
            content.writeTo(out);
            out.flush();
        });
    }

    /** Writes a file's bytes, and the folders that lead to it. */
    public static void write(Path file, byte[] bytes) throws IOException {
        replace(file, channel -> Channels.newOutputStream(channel).write(bytes));
    }

    private static void replace(Path file, Filling filling) throws IOException {
        Path target = file.toAbsolutePath();
        Path folder = target.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = target.resolveSibling("." + target.getFileName() + "." + suffix + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                filling.fill(channel);
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
