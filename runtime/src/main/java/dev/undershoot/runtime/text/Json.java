package dev.undershoot.runtime.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that is being written. Its values are objects, collections, arrays of doubles, strings, numbers,
 * booleans or null. JSON has no number that is not finite, so such a one becomes null.
 */
public final class Json {
    private static final String INDENT = "  ";

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    private record Lines(Collection<?> items) {}

    /** Returns a list that is written with an item to a line, as suits the rows of a matrix. */
    public static Object lines(Collection<?> items) {
        return new Lines(items);
    }

    public Json put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /**
     * Returns text for a file, without a last line break. Each field has a line, and so has each row of a
     * {@code double[][]} and each object in a list. Other lists stay on one line.
     */
    public String text() {
        StringBuilder out = new StringBuilder();
        write(this, "\n", out);
        return out.toString();
    }

    /** Returns the text on one line. */
    public String line() {
        StringBuilder out = new StringBuilder();
        write(this, "", out);
        return out.toString();
    }

    /** The margin is what starts a line at the value's depth; it is empty where no line may be broken. */
    private static void write(@Nullable Object value, String margin, StringBuilder out) {
        if (value instanceof Json object) {
            enclose('{', object.fields.entrySet(), '}', margin, out);
        } else if (value instanceof Map.Entry<?, ?> field) {
            out.append(Text.quoted(String.valueOf(field.getKey()))).append(": ");
            write(field.getValue(), margin, out);
        } else if (value instanceof Lines lines) {
            enclose('[', lines.items(), ']', margin, out);
        } else if (value instanceof Collection<?> list) {
            enclose('[', list, ']', list.stream().anyMatch(Json.class::isInstance) ? margin : "", out);
        } else if (value instanceof double[][] rows) {
            enclose('[', List.of(rows), ']', margin, out);
        } else if (value instanceof double[] numbers) {
            enclose('[', Arrays.stream(numbers).boxed().toList(), ']', "", out);
        } else if (value instanceof Double number) {
            out.append(Double.isFinite(number) ? Text.exact(number) : "null");
        } else if (value instanceof String text) {
            out.append(Text.quoted(text));
        } else if (value == null || value instanceof Integer || value instanceof Long || value instanceof Boolean) {
            out.append(value);
        } else {
            throw new IllegalArgumentException(
                    "JSON has no form for a " + value.getClass().getName());
        }
    }

    private static void enclose(char open, Collection<?> items, char close, String margin, StringBuilder out) {
        String inner = margin.isEmpty() ? "" : margin + INDENT;
        String before = inner;
        out.append(open);
        for (Object item : items) {
            write(item, inner, out.append(before));
            before = inner.isEmpty() ? ", " : "," + inner;
        }
        out.append(items.isEmpty() ? "" : margin).append(close);
    }
}
