package dev.undershoot.cli.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The name, size and checksum of each file that a command wrote to a folder, one a line. CSV and JSON have no room for
 * a mark of their own. An open manifest is locked, so that two processes take turns.
 */
final class Manifest implements Closeable {
    private final FileChannel channel;
    private List<String> entries = List.of();

    private Manifest(FileChannel channel) {
        this.channel = channel;
    }

    static Manifest open(Path file) throws IOException {
        Manifest manifest = new Manifest(FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS));
        try {
            manifest.channel.lock();
            byte[] bytes = Channels.newInputStream(manifest.channel).readAllBytes();
            manifest.entries = new String(bytes, StandardCharsets.UTF_8).lines().toList();
            return manifest;
        } catch (IOException e) {
            manifest.close();
            throw e;
        }
    }

    /** Tells whether a file is, byte for byte, one that was written. */
    boolean holds(Path file) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && entries.contains(entry(file));
    }

    /** Adds files to those that are listed, so that old and new are both known while one replaces the other. */
    void add(List<Path> files) throws IOException {
        write("\n" + lines(files), channel.size());
    }

    /** Lists these files alone. They must have been added, which keeps them listed if this is cut short. */
    void keepOnly(List<Path> files) throws IOException {
        String lines = lines(files);
        write(lines, 0);
        channel.truncate(lines.length());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void write(String text, long position) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes, position + bytes.position());
        }
        channel.force(false);
    }

    private static String lines(List<Path> files) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (Path file : files) {
            lines.append(entry(file)).append('\n');
        }
        return lines.toString();
    }

    private static String entry(Path file) throws IOException {
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return file.getFileName() + " " + size + " " + Long.toHexString(checksum.getValue());
        }
    }
}
