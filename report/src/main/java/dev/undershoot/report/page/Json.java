package dev.undershoot.report.page;

import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object. Its values are objects, collections, strings, numbers, booleans or null. */
public final class Json {
    private static final int LONGEST_LINE = 100;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    public Json put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** Returns indented text, with short values on one line. */
    public String text() {
        return write(this);
    }

    private static String write(@Nullable Object value) {
        List<String> items = new ArrayList<>();
        if (value instanceof Json object) {
            for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
                items.add(Text.quoted(field.getKey()) + ": " + write(field.getValue()));
            }
            return enclose("{", items, "}");
        } else if (value instanceof Collection<?> list) {
            for (Object item : list) {
                items.add(write(item));
            }
            return enclose("[", items, "]");
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? Text.exact(number) : "null";
        }
        return value instanceof String text ? Text.quoted(text) : String.valueOf(value);
    }

    private static String enclose(String open, List<String> items, String close) {
        String line = String.join(", ", items);
        return line.length() <= LONGEST_LINE
                ? open + line + close
                : open + "\n " + String.join(",\n", items).replace("\n", "\n ") + "\n" + close;
    }
}
