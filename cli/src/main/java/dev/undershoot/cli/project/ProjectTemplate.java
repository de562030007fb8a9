package dev.undershoot.cli.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;

/** The sources of a new project. */
public final class ProjectTemplate {
    public static final String MODEL = "src/main/models/balancer.model.yaml";
    public static final String SCENARIO = "src/main/models/balancer.scenario.yaml";

    /** Each resource and its place. The names differ where build tools would take the resource for their own. */
    private static final Map<String, String> FILES = Map.of(
            "project.xml", "pom.xml",
            "README.txt", "README.md",
            "gitignore", ".gitignore",
            "maven.config", ".mvn/maven.config",
            "Main.java.txt", "src/main/java/com/example/Main.java",
            "schemas/model.schema.json", "schemas/model.schema.json",
            "schemas/scenario.schema.json", "schemas/scenario.schema.json",
            "balancer.model.yaml", MODEL,
            "balancer.scenario.yaml", SCENARIO);

    private ProjectTemplate() {}

    /** Writes the files. It replaces none. */
    public static void write(Path folder, String artifactId, String version) throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            String text = new String(resource(file.getKey()), StandardCharsets.UTF_8)
                    .replace("@name@", artifactId)
                    .replace("@version@", version);
            create(folder.resolve(file.getValue()), text.getBytes(StandardCharsets.UTF_8));
        }
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ProjectTemplate.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }

    static void create(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.write(file, content, StandardOpenOption.CREATE_NEW);
    }
}
