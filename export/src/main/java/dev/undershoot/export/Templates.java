package dev.undershoot.export;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** The hand-written C, XML and Python beside this class, which are Mustache templates. */
final class Templates {
    /** Values are written as they are, so a user's text must have passed {@link Quoting}. */
    private static final Mustache.Compiler COMPILER =
            Mustache.compiler().withEscaper(Escapers.NONE).withLoader(name -> new StringReader(read(name)));

    private Templates() {}

    static String fill(String template, Map<String, Object> values) {
        return COMPILER.compile(read(template)).execute(values);
    }

    /** A line that holds only an inclusion stands for the included lines, and adds no empty one. */
    private static String read(String template) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(template), template)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n")
                    .replaceAll("(?m)^(\\{\\{>[^}]+}})\n", "$1");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
