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

/** A text file that is written beside its place and then moved there, so that a failure leaves the old one whole. */
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final Path draft;

    /** Writes a file's text. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private AtomicFile(Path target) {
        this.target = target;
        String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
        draft = target.resolveSibling("." + target.getFileName() + "." + suffix + ".tmp");
    }

    /** Writes a file in UTF-8, and the folders that lead to it. */
    public static void write(Path target, Content content) throws IOException {
        try (AtomicFile file = draft(target, content)) {
            file.commit();
        }
    }

    /** Writes the text but leaves the target alone until {@link #commit}, so that several files can change together. */
    public static AtomicFile draft(Path target, Content content) throws IOException {
        AtomicFile file = new AtomicFile(target.toAbsolutePath());
        Path folder = file.target.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (FileChannel channel =
                        FileChannel.open(file.draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                Writer out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8), 1 << 16)) {
            content.writeTo(out);
            out.flush();
            channel.force(false);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
        return file;
    }

    /** Puts the draft in the target's place. */
    public void commit() throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes the draft, unless it was committed. */
    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
