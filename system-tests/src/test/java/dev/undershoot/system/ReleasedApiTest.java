package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program written against the release still compiles and links. The release is compiled from Git's history. */
class ReleasedApiTest {
    private static final String RELEASE = "72ce2a0ce7f1ea1fcae94e61981d566fee313c9d";
    private static final List<String> MODULES = List.of("runtime", "modeling", "codegen");

    /** The top package of codegen, and the types in which it reports faults. */
    private static final Pattern BUILD_TIME_API =
            Pattern.compile("dev\\.undershoot\\.(codegen\\.[^.]+|modeling\\.source\\.(Fault|Position|InputException))");

    /** Japicmp counts these as breaks, since a class might inherit two methods of one name. */
    private static final Set<JApiCompatibilityChangeType> ALLOWED = EnumSet.of(
            JApiCompatibilityChangeType.METHOD_NEW_DEFAULT,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT,
            JApiCompatibilityChangeType.METHOD_DEFAULT_ADDED_IN_IMPLEMENTED_INTERFACE);

    private static final String SAMPLE = """
            public abstract class Api {
                public enum Status { OK }
                public interface Step { void go(); }
                public record Pair(int a) {}
                public static class Impl implements Step { public void go() {} }
                public static final class Made { Made(int n) {} }
                protected void hook() {}
                public int size(double x) { return 0; }
            }""";

    @TempDir
    Path folder;

    @Test
    void nothingThatWasReleasedIsBroken() throws Exception {
        Path sources = releasedSources();
        List<String> exported = exports(sources);
        assertThat(exports(Checkout.ROOT)).containsAll(exported);

        Path released = compile("released", releasedFiles(sources));
        List<Path> today = MODULES.stream()
                .map(module -> Checkout.ROOT.resolve(module + "/target/classes"))
                .toList();
        List<JApiClass> compared = compare(
                released,
                today,
                name -> exported.contains(name.replaceFirst("\\.[^.]*$", ""))
                        || BUILD_TIME_API.matcher(name).matches());

        assertThat(compared)
                .map(JApiClass::getFullyQualifiedName)
                .contains("dev.undershoot.runtime.experiment.Rig", "dev.undershoot.codegen.ModelLoader");
        assertThat(breaks(compared)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OK              | OK, LOST                           |
            void go();      | void go(); default void stop() {}  |
            protected void  | public void more() {} public void  |
            Made(int n)     | Made(long n)                       |
            protected void  | void                               | METHOD_LESS_ACCESSIBLE
            OK              | GOOD                               | FIELD_REMOVED
            size(double     | size(float                         | METHOD_REMOVED
            public int size | public long size                   | METHOD_RETURN_TYPE_CHANGED
            Pair(int a)     | Pair(int a, int b)                 | CONSTRUCTOR_REMOVED
            hook() {}       | hook() {} public abstract int n(); | METHOD_ABSTRACT_ADDED_TO_CLASS
            hook() {}       | hook() throws Exception {}         | METHOD_NOW_THROWS_CHECKED_EXCEPTION
            public record   | record                             | CLASS_NO_LONGER_PUBLIC
            """)
    void aBreakIsCaughtAndAnAdditionIsNot(String before, String after, String expected) throws IOException {
        Path source = folder.resolve("Api.java");
        Path old = compile("old", List.of(Files.writeString(source, SAMPLE)));
        Path changed = compile("new", List.of(Files.writeString(source, SAMPLE.replace(before, after))));

        List<String> breaks = breaks(compare(old, List.of(changed), name -> true));

        if (expected == null) {
            assertThat(breaks).isEmpty();
        } else {
            assertThat(breaks).anyMatch(text -> text.endsWith(expected));
        }
    }

    private Path releasedSources() throws Exception {
        Shell checkout = Shell.in(Checkout.ROOT);
        boolean known = checkout.run("sh", "-c", "test -e .git && git cat-file -e " + RELEASE)
                        .status()
                == 0;
        assertThat(known || !Boolean.getBoolean("undershoot.ci"))
                .as("CI needs the released commit in Git's history")
                .isTrue();
        assumeTrue(known, "Git's history does not have the released commit");
        Path tar = folder.resolve("release.tar");
        Stream<Object> archive = Stream.of("git", "archive", "--output", tar, RELEASE);
        checkout.run(Stream.concat(archive, MODULES.stream().map(module -> module + "/src/main/java"))
                        .toArray())
                .succeeded();
        Shell.in(folder).run("tar", "xf", tar).succeeded();
        return folder;
    }

    private static List<Path> releasedFiles(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().matches(".*(?<!-info)\\.java"))
                    .toList();
        }
    }

    private static List<String> exports(Path root) throws IOException {
        return Checkout.find("exports (.*);", root.resolve("runtime/src/main/java/module-info.java"));
    }

    private Path compile(String name, List<Path> sources) {
        Path classes = folder.resolve(name);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        tool("javac", arguments);
        return classes;
    }

    private List<JApiClass> compare(Path old, List<Path> changed, Predicate<String> guarded) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        List<JApiCmpArchive> before = jars(List.of(old));
        List<JApiCmpArchive> after = jars(changed);
        // Each side must find its own superclasses, and not those on this test's class path.
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath(before));
        options.setNewClassPath(classPath(after));
        return new JarArchiveComparator(options)
                .compare(before, after).stream()
                        .filter(type -> guarded.test(type.getFullyQualifiedName()))
                        .filter(type -> type.getOldClass()
                                .filter(found -> Modifier.isPublic(found.getModifiers()))
                                .isPresent())
                        .toList();
    }

    private static List<String> classPath(List<JApiCmpArchive> jars) {
        return Stream.concat(
                        jars.stream().map(jar -> jar.getFile().getPath()),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(entry -> entry.endsWith(".jar") && !entry.contains("undershoot-")))
                .toList();
    }

    private List<JApiCmpArchive> jars(List<Path> classFolders) throws IOException {
        List<JApiCmpArchive> jars = new ArrayList<>();
        for (Path classes : classFolders) {
            Path jar = Files.createTempDirectory(folder, "jar").resolve("classes.jar");
            List<String> arguments = new ArrayList<>(List.of("-c0f", jar.toString()));
            for (String entry : classes.toFile().list((parent, name) -> !name.startsWith("module-info"))) {
                arguments.addAll(List.of("-C", classes.toString(), entry));
            }
            tool("jar", arguments);
            jars.add(new JApiCmpArchive(jar.toFile(), "0"));
        }
        return jars;
    }

    private static List<String> breaks(List<JApiClass> types) {
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : types) {
            String name = type.getFullyQualifiedName();
            note(name, type, breaks);
            note(name, type.getSuperclass(), breaks);
            type.getInterfaces().forEach(implemented -> note(name, implemented, breaks));
            type.getConstructors().forEach(constructor -> note(name, constructor, breaks));
            type.getMethods().forEach(method -> note(name + "." + method.getName(), method, breaks));
            type.getFields().forEach(field -> note(name + "." + field.getName(), field, breaks));
        }
        return breaks;
    }

    private static void note(String name, JApiCompatibility element, List<String> breaks) {
        // Japicmp lists members that were never visible, too.
        if (element instanceof JApiHasAccessModifier member
                && member.getAccessModifier()
                        .getOldModifier()
                        .filter(access -> access.getLevel() < AccessModifier.PROTECTED.getLevel())
                        .isPresent()) {
            return;
        }
        for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
            if (!(change.isBinaryCompatible() && change.isSourceCompatible()) && !ALLOWED.contains(change.getType())) {
                breaks.add(name + ": " + change.getType());
            }
        }
    }

    private static void tool(String name, List<String> arguments) {
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages, true);
        int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString()).isZero();
    }
}
