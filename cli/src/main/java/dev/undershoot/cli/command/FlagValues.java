package dev.undershoot.cli.command;

import dev.undershoot.modeling.expression.CheckedValue;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the numbers in flags. Each may be an expression without names, such as {@code 30deg} or {@code -pi/2}. */
final class FlagValues {
    private FlagValues() {}

    /** Reads the values of {@code --set}. */
    static Map<String, Double> changes(List<String> assignments) {
        Map<String, Double> changes = new LinkedHashMap<>();
        for (String assignment : assignments) {
            Position place = Position.of("--set " + assignment);
            String[] sides = assignment.split("=", -1);
            if (sides.length != 2 || sides[0].isBlank()) {
                throw new InputException(place, "expected one name and one value", "Write --set a=1 --set b=2");
            }
            String name = sides[0].strip();
            if (changes.put(name, number(sides[1], place)) != null) {
                throw new InputException(place, Wording.quote(name) + " is set twice", "Keep one");
            }
        }
        return changes;
    }

    /** Reads one number for each name, or gives zeros if the flag is absent. */
    static double[] vector(String flag, @Nullable String text, List<String> names) {
        if (text == null) {
            return new double[names.size()];
        }
        Position place = Position.of(flag);
        List<String> items = split(text.strip().replaceFirst("^\\[(.*)]$", "$1"));
        if (items.size() != names.size()) {
            throw new InputException(
                    place,
                    Wording.count(items.size(), "value") + " given, but the model has " + names.size(),
                    names.isEmpty()
                            ? "Leave the flag out"
                            : "Give one for each of " + Wording.list(names) + ", with commas between them");
        }
        return items.stream().mapToDouble(item -> number(item, place)).toArray();
    }

    /** Splits at commas, but not at those of a call such as atan2(1, 2). */
    private static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(text.substring(start, i));
                start = i + 1;
            }
        }
        if (!text.isBlank()) {
            items.add(text.substring(start));
        }
        return items;
    }

    private static double number(String text, Position place) {
        double value = CheckedValue.of(Parser.parse(text, offset -> place), name -> CheckedValue.UNKNOWN, place)
                .value();
        if (!Double.isFinite(value)) {
            throw new InputException(
                    place, Wording.quote(text) + " is not a number", "Write one such as 1.5, -2e-3, pi/2 or 30deg");
        }
        return value;
    }
}
