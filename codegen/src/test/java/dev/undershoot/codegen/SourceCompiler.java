package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.runtime.Mechanism;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles one generated file against the runtime, with nothing written to disk. */
final class SourceCompiler {
    private static final List<String> OPTIONS = List.of("-proc:none", "-implicit:none", "-g:none", "-nowarn");

    private SourceCompiler() {}

    /** Returns the classes in the source, whose public one has the given binary name. */
    static ClassFiles compile(String className, String source) {
        return compile(className, source, OPTIONS);
    }

    /** Does the same with other options for javac. */
    static ClassFiles compile(String className, String source, List<String> options) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Map<String, byte[]> bytecode = new TreeMap<>();
        StringWriter messages = new StringWriter();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(CodeLocations.of(Mechanism.class)));
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            List<JavaFileObject> units = List.of(new SourceText(className, source));
            if (!compiler.getTask(messages, new InMemory(files, bytecode), null, options, null, units)
                    .call()) {
                throw new IllegalStateException("The generated class does not compile:\n" + messages);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ClassFiles(className, bytecode);
    }

    private static URI uri(String className, JavaFileObject.Kind kind) {
        return URI.create("memory:///" + className.replace('.', '/') + kind.extension);
    }

    private static final class SourceText extends SimpleJavaFileObject {
        private final String text;

        SourceText(String className, String text) {
            super(uri(className, Kind.SOURCE), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
        private final Map<String, byte[]> bytecode;

        InMemory(JavaFileManager files, Map<String, byte[]> bytecode) {
            super(files);
            this.bytecode = bytecode;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(uri(className, kind), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            bytecode.put(className, toByteArray());
                        }
                    };
                }
            };
        }
    }
}
