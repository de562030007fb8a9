package dev.undershoot.cli.project;

import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipFile;

/**
 * Undershoot's own jars as a Maven repository inside a project. They are on no public registry, and this way the
 * project builds wherever it is moved or cloned.
 */
public final class ProjectRepository {
    private static final List<String> MODULES =
            List.of("runtime", "modeling", "codegen", "scenario", "report", "export", "maven-plugin");

    private final Path ownJar = CodeLocations.of(ProjectRepository.class);
    private final String version;

    /**
     * Finds the jars, which lie beside the command's own.
     *
     * @throws InputException if one is missing
     */
    public ProjectRepository(String version) {
        this.version = version;
        for (String module : MODULES) {
            if (!Files.isRegularFile(jar(module))) {
                throw new InputException(
                        Position.of(jar(module).toString()),
                        "a new project needs this file, and it is missing",
                        "Start Undershoot with ./undershoot in a checkout, or with bin/undershoot of the archive");
            }
        }
    }

    public void copyTo(Path project) throws IOException {
        // The parent has no jar, so the build puts its pom among the templates.
        add(project, "parent", "pom", ProjectTemplate.resource("pom.xml"));
        for (String module : MODULES) {
            add(project, module, "jar", Files.readAllBytes(jar(module)));
            String pom = "META-INF/maven/dev.undershoot/undershoot-" + module + "/pom.xml";
            try (ZipFile zip = new ZipFile(jar(module).toFile());
                    InputStream in = zip.getInputStream(zip.getEntry(pom))) {
                add(project, module, "pom", in.readAllBytes());
            }
        }
    }

    private Path jar(String module) {
        return ownJar.resolveSibling(fileName(module, "jar"));
    }

    private String fileName(String module, String type) {
        return "undershoot-" + module + "-" + version + "." + type;
    }

    private void add(Path project, String module, String type, byte[] content) throws IOException {
        Path folder = project.resolve(".mvn/repository/dev/undershoot/undershoot-" + module + "/" + version);
        ProjectTemplate.create(folder.resolve(fileName(module, type)), content);
        ProjectTemplate.create(folder.resolve(fileName(module, type + ".sha1")), sha1(content));
    }

    private static byte[] sha1(byte[] content) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-1").digest(content);
            return HexFormat.of().formatHex(digest).getBytes(StandardCharsets.US_ASCII);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-1", e);
        }
    }
}
