package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles each Java block of the README and the docs: a whole class, or statements with their imports on top. */
class SnippetsTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java *\n(.*?)^ *```");
    private static final Pattern CLASS =
            Pattern.compile("(?m)^public (?:final |abstract )?(?:class|record|interface|enum) (\\w+)");
    private static final Pattern IMPORTS = Pattern.compile("(?s)(.*(?:^|\n) *import [^;]*;)?(.*)");

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> everySnippetCompiles() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            String text = Files.readString(page);
            BLOCK.matcher(text).results().forEach(block -> {
                String place = page.getFileName() + ":"
                        + text.substring(0, block.end()).lines().count();
                tests.add(dynamicTest(
                        place,
                        () -> assertThat(faultsOf(block.group(1))).as(place).isEmpty()));
            });
        }
        return tests;
    }

    @Test
    void aWrongSnippetIsCaught() throws IOException {
        assertThat(faultsOf("import models.LoopArm;\nnew LoopArm().copy();\n")).isEmpty();
        assertThat(faultsOf("import models.LoopArm;\nnew LoopArm().fly();\n")).contains("fly");
        assertThat(faultsOf("public class Arm {\n    int wrong = new models.LoopArm();\n}\n"))
                .contains("Arm.java:2");
    }

    private String faultsOf(String snippet) throws IOException {
        Matcher whole = CLASS.matcher(snippet);
        boolean isClass = whole.find();
        Path place = Files.createTempDirectory(folder, "snippet");
        Path file = place.resolve((isClass ? whole.group(1) : "Snippet") + ".java");
        Files.writeString(file, isClass ? snippet : wrapped(snippet));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", "-d", place + "", file + "");
        return status == 0 ? "" : messages.toString(StandardCharsets.UTF_8);
    }

    private static String wrapped(String statements) {
        return IMPORTS.matcher(statements).replaceFirst("$1 class Snippet { void run() throws Exception {$2\n}}");
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Checkout.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Checkout.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .toList();
        }
    }
}
