package dev.undershoot.modeling.yaml;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.Value.Mapping;
import dev.undershoot.modeling.yaml.Value.Missing;
import dev.undershoot.modeling.yaml.Value.Pair;
import dev.undershoot.modeling.yaml.Value.Scalar;
import dev.undershoot.modeling.yaml.Value.Sequence;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A value in a YAML file, or the place where one is missing. Asking for a form that it does not have records a fault
 * and gives an empty answer, so that reading can go on. Absent lists and maps are empty; an absent scalar is a fault.
 */
public final class YamlNode {
    private final Value value;
    private final String key;
    private final int keyOffset;
    private final TextFile file;
    private final Faults faults;

    YamlNode(Value value, String key, int keyOffset, TextFile file, Faults faults) {
        this.value = value;
        this.key = key;
        this.keyOffset = keyOffset;
        this.file = file;
        this.faults = faults;
    }

    /** Returns the key that this value stands under; for an item of a list, the list's key. */
    public String key() {
        return key;
    }

    public Position keyPosition() {
        return file.position(keyOffset);
    }

    public Position position() {
        return file.position(value instanceof Scalar scalar && scalar.isBlank() ? keyOffset : value.offset());
    }

    /** Returns whether the file gives the key, even if with nothing after it. */
    public boolean isPresent() {
        return !(value instanceof Missing missing) || missing.reported();
    }

    /** Returns whether there is nothing here: no key, no value, or a null. */
    public boolean isEmpty() {
        return value instanceof Missing
                || (value instanceof Scalar scalar
                        && scalar.plain()
                        && scalar.text().matches("|~|null"));
    }

    /** Returns whether the value is just this word. */
    public boolean is(String word) {
        return value instanceof Scalar scalar && scalar.text().equals(word);
    }

    public boolean isScalar() {
        return value instanceof Scalar;
    }

    public boolean isList() {
        return value instanceof Sequence;
    }

    public boolean isMap() {
        return value instanceof Mapping;
    }

    /** Acts on this value if the file gives its key. */
    public void ifPresent(Consumer<YamlNode> action) {
        if (isPresent()) {
            action.accept(this);
        }
    }

    /** Records a fault at the value. */
    public void fault(String cause, String remedy) {
        faults.error(position(), cause, remedy);
    }

    /** Records a fault at the key. */
    public void keyFault(String cause, String remedy) {
        faults.error(keyPosition(), cause, remedy);
    }

    /** Records a fault if the key is absent. */
    public YamlNode required() {
        if (!isPresent()) {
            fault(Wording.quote(key) + " is missing", "Add it");
        }
        return this;
    }

    /** Returns the value of a key of this map. */
    public YamlNode get(String name) {
        if (value instanceof Mapping mapping) {
            for (Pair pair : mapping.pairs()) {
                if (pair.key().text().equals(name)) {
                    return child(pair);
                }
            }
        }
        return new YamlNode(new Missing(keyOffset, false), name, keyOffset, file, faults);
    }

    /** Returns the values of this map, in file order. */
    public List<YamlNode> entries() {
        if (value instanceof Mapping mapping) {
            return mapping.pairs().stream().map(this::child).toList();
        }
        if (!isEmpty()) {
            wrongForm("keys with values", "Write key: value, with a space after the colon");
        }
        return List.of();
    }

    /** Records a fault for each key that is not among the given ones, and returns whether this is a map or empty. */
    public boolean allowKeys(List<String> known) {
        for (YamlNode entry : entries()) {
            boolean template = value instanceof Mapping map
                    && map.templates().contains(entry.key)
                    && Wording.closest(entry.key, known).isEmpty();
            if (!known.contains(entry.key) && !template) {
                entry.keyFault(
                        "unknown key " + Wording.quote(entry.key),
                        entry.key.contains(":") ? "Put a space after the colon" : Wording.suggest(entry.key, known));
            }
        }
        return isMap() || (isEmpty() && !(value instanceof Missing));
    }

    public List<YamlNode> items() {
        if (value instanceof Sequence sequence) {
            return sequence.items().stream()
                    .map(item -> new YamlNode(item, key, item.offset(), file, faults))
                    .toList();
        }
        if (!isEmpty()) {
            wrongForm("a list", "Write [a, b], or start each entry on its own line with a dash and a space");
        }
        return List.of();
    }

    /** Returns exactly so many items, or none after a fault. */
    public List<YamlNode> items(int count) {
        if (!isList()) {
            wrongForm("a list of " + count, "Put the values in [ ], with commas between them");
            return List.of();
        }
        List<YamlNode> items = items();
        if (items.size() == count && value instanceof Sequence list) {
            new SplitValues(file, faults).checkFitting(list.items());
            return items;
        }
        String cause = Wording.quote(key) + " needs " + Wording.count(count, "value") + " here, not " + items.size();
        for (int i = 1; items.size() > count && i < items.size(); i++) {
            if (items.get(i - 1).value instanceof Scalar left
                    && items.get(i).value instanceof Scalar right
                    && SplitValues.isDecimalComma(left, right)) {
                fault(cause, "A decimal comma splits a number in two: write a point, as in 0.5");
                return List.of();
            }
        }
        fault(cause, "Give " + count + ", with commas between them");
        return List.of();
    }

    /** Returns the text, which is empty after a fault. */
    public String text() {
        if (value instanceof Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        wrongForm("a single value", "Leave out the brackets, or put the value in quotes");
        return "";
    }

    /** Returns the constant that the text names, in any letter case. */
    public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        String text = text();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(text)) {
                return Optional.of(type.getEnumConstants()[i]);
            }
        }
        if (!text.isEmpty()) {
            fault(Wording.quote(key) + " cannot be " + Wording.quote(text), Wording.suggest(text, names));
        }
        return Optional.empty();
    }

    public Optional<Expr> expression() {
        String text = text();
        if (text.isEmpty() || !(value instanceof Scalar scalar)) {
            return Optional.empty();
        }
        int[] offsets = sourceOffsets(scalar);
        try {
            return Optional.of(Parser.parse(text, index -> file.position(offsets[index])));
        } catch (InputException e) {
            faults.addAll(e);
            return Optional.empty();
        }
    }

    /** Returns the existing file that the text names, relative to this one. */
    public Optional<Path> file() {
        String text = text();
        if (text.isEmpty() || !(value instanceof Scalar scalar)) {
            return Optional.empty();
        }
        // A dash or an accent in a file's name must stay as it was typed.
        String typed = file.text().substring(scalar.offset(), scalar.end()).replaceAll("^[\"']|[\"']$", "");
        List<Path> candidates = new ArrayList<>();
        try {
            for (String spelling : List.of(text.replace('\\', '/'), typed, text)) {
                candidates.add(Path.of(file.name()).resolveSibling(spelling));
                if (Files.isRegularFile(candidates.get(candidates.size() - 1))) {
                    return Optional.of(candidates.get(candidates.size() - 1));
                }
            }
        } catch (InvalidPathException e) {
            fault(Wording.quote(text) + " is not a path on this system: " + e.getReason(), "Rename the file");
            return Optional.empty();
        }
        fault(
                "there is no file " + Wording.quote(text) + " relative to this one",
                TextFile.remedyForMissing(candidates.get(0)));
        return Optional.empty();
    }

    /** Finds each character of a scalar in the file, past quotes, line breaks and indentation. */
    private int[] sourceOffsets(Scalar scalar) {
        String text = scalar.text();
        String source = Typography.plain(file.text().substring(scalar.offset(), scalar.end()));
        int[] offsets = new int[text.length() + 1];
        int at = Math.max(0, source.indexOf(text.charAt(0)));
        for (int i = 0; i < offsets.length; i++) {
            boolean visible = i < text.length() && !Character.isWhitespace(text.charAt(i));
            while (visible && at < source.length() && Character.isWhitespace(source.charAt(at))) {
                at++;
            }
            offsets[i] = scalar.offset() + Math.min(at, source.length());
            at += visible ? 1 : 0;
        }
        return offsets;
    }

    private void wrongForm(String expected, String remedy) {
        if (value instanceof Missing) {
            required();
        } else if (value instanceof Scalar scalar && scalar.text().isEmpty()) {
            fault(Wording.quote(key) + " has no value", "Give one after the colon and a space");
        } else {
            String found =
                    value instanceof Scalar scalar ? Wording.quote(scalar.text()) : isList() ? "a list" : "a map";
            fault(Wording.quote(key) + " needs " + expected + ", not " + found, remedy);
        }
    }

    private YamlNode child(Pair pair) {
        return new YamlNode(pair.value(), pair.key().text(), pair.key().offset(), file, faults);
    }
}
