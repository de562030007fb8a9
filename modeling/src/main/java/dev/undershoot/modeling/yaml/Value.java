package dev.undershoot.modeling.yaml;

import java.util.List;
import java.util.Set;

/** A piece of a YAML file. Aliases share one instance. */
sealed interface Value {
    /** Returns where it starts in the file's text. */
    int offset();

    /** Text, whatever it looks like: YAML's own idea of numbers, booleans and nulls is never used. */
    record Scalar(String text, int offset, int end, boolean plain) implements Value {
        boolean isBlank() {
            return plain && text.isEmpty();
        }
    }

    record Sequence(List<Value> items, int offset) implements Value {}

    /** A map. {@code templates} are those keys at the top of a file that hold nothing but anchors. */
    record Mapping(List<Pair> pairs, int offset, Set<String> templates) implements Value {}

    record Pair(Scalar key, Value value) {}

    /** A value that is absent, or whose fault has been reported. */
    record Missing(int offset, boolean reported) implements Value {}
}
