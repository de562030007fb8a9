package dev.undershoot.codegen.compile;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the jars or folders that our own classes came from, whatever loaded them. */
public final class CodeLocations {
    private CodeLocations() {}

    /** Returns the jar or folder that holds a class. */
    public static Path of(Class<?> type) {
        return path(type.getProtectionDomain().getCodeSource().getLocation());
    }

    private static Path path(URL location) {
        if (!location.getProtocol().equals("file")) {
            throw new UnsupportedOperationException("Undershoot's jars must be plain files, but one is at " + location
                    + ". Unpack them, or generate the class with the Maven plugin");
        }
        try {
            return Path.of(location.toURI());
        } catch (URISyntaxException e) {
            // Some class loaders leave spaces unescaped.
            return Path.of(location.getPath());
        }
    }

    /**
     * Lists the name and checksum of each class and resource below a package that lies with the given class. The list
     * is the same for a jar and for the folder that it was made from.
     */
    public static String checksums(Class<?> type, String packageName) {
        Path location = of(type);
        String prefix = packageName.replace('.', '/') + "/";
        try {
            Map<String, Long> sums = Files.isDirectory(location) ? inFolder(location, prefix) : inJar(location, prefix);
            return sums.toString();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + location, e);
        }
    }

    /** Returns the name and size of the jar that holds a library's class, without loading it. They stand for its version. */
    public static String library(String className) {
        URL entry = CodeLocations.class.getResource("/" + className.replace('.', '/') + ".class");
        try {
            if (entry != null && entry.openConnection() instanceof JarURLConnection connection) {
                Path jar = path(connection.getJarFileURL());
                return jar.getFileName() + " " + Files.size(jar);
            }
            return String.valueOf(entry);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + entry, e);
        }
    }

    private static Map<String, Long> inJar(Path jar, String prefix) throws IOException {
        Map<String, Long> sums = new TreeMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
                    sums.put(entry.getName(), entry.getCrc());
                }
            }
        }
        return sums;
    }

    private static Map<String, Long> inFolder(Path folder, String prefix) throws IOException {
        Map<String, Long> sums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(prefix))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 sum = new CRC32();
                sum.update(Files.readAllBytes(file));
                sums.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), sum.getValue());
            }
        }
        return sums;
    }
}
