package dev.undershoot.modeling.yaml;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.Value.Pair;
import dev.undershoot.modeling.yaml.Value.Scalar;
import java.util.ArrayList;
import java.util.List;

/** Finds values that a comma has cut in two inside [ ] or { }, reports them, and drops the loose piece. */
record SplitValues(TextFile file, Faults faults) {

    List<Value> checkItems(List<Value> items) {
        List<Value> kept = new ArrayList<>();
        int open = 0;
        for (int i = 0; i < items.size(); i++) {
            Value item = items.get(i);
            if (open > 0) {
                open = item instanceof Scalar piece ? open + unclosed(piece) : 0;
            } else if (item instanceof Scalar first && unclosed(first) > 0 && closesLater(items, i)) {
                open = unclosed(first);
                kept.add(reportCall(first));
            } else {
                kept.add(item);
            }
        }
        return kept;
    }

    /** A list of the right length may still hide a decimal comma: [0,05, 0] surely does, and [0,5, 0] may. */
    void checkFitting(List<Value> items) {
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i - 1) instanceof Scalar left
                    && items.get(i) instanceof Scalar right
                    && isDecimalComma(left, right)
                    && !left.text().contains(".")) {
                if (right.text().matches("0\\d+([eE].*)?")) {
                    reportDecimal(left, right);
                } else if (right.text().matches("[1-9]\\d*([eE].*)?") && hasSpacedComma(items)) {
                    faults.warn(
                            file.position(left.end()),
                            Wording.quote(left.text() + "," + right.text()) + " is read as two values",
                            "For one number write a point; for two, put a space after the comma");
                }
            }
        }
    }

    private boolean hasSpacedComma(List<Value> items) {
        return items.subList(0, items.size() - 1).stream()
                .anyMatch(item -> item instanceof Scalar scalar && file.text().startsWith(", ", scalar.end()));
    }

    List<Pair> checkPairs(List<Pair> pairs) {
        List<Pair> kept = new ArrayList<>();
        for (Pair pair : pairs) {
            Pair last = kept.isEmpty() ? pair : kept.get(kept.size() - 1);
            boolean loose = pair.value() instanceof Scalar value && value.isBlank();
            if (loose && last.value() instanceof Scalar first && unclosed(first) > 0) {
                kept.set(kept.size() - 1, new Pair(last.key(), reportCall(first)));
            } else if (loose && last.value() instanceof Scalar first && isDecimalComma(first, pair.key())) {
                reportDecimal(first, pair.key());
                kept.set(kept.size() - 1, new Pair(last.key(), new Value.Missing(first.offset(), true)));
            } else {
                kept.add(pair);
            }
        }
        return kept;
    }

    /** Returns whether only a comma stands between a digit at the end of one and at the start of the other. */
    static boolean isDecimalComma(Scalar left, Scalar right) {
        return left.end() + 1 == right.offset()
                && left.plain()
                && right.plain()
                && !left.isBlank()
                && !right.isBlank()
                && Character.isDigit(left.text().charAt(left.text().length() - 1))
                && Character.isDigit(right.text().charAt(0));
    }

    private void reportDecimal(Scalar left, Scalar right) {
        faults.error(
                file.position(left.end()),
                "a decimal comma splits " + Wording.quote(left.text() + "," + right.text()),
                "Write a point, as in 0.5");
    }

    private Value reportCall(Scalar first) {
        faults.error(
                file.position(first.offset()),
                "inside [ ] or { }, the comma after " + Wording.quote(first.text()) + " ends the value",
                "Put the whole expression in quotes, as in \"atan2(a, b)\", and write decimals with a point");
        return new Value.Missing(first.offset(), true);
    }

    private static boolean closesLater(List<Value> items, int index) {
        return items.subList(index + 1, Math.min(items.size(), index + 10)).stream()
                .anyMatch(item -> item instanceof Scalar piece && unclosed(piece) < 0);
    }

    private static int unclosed(Scalar scalar) {
        return scalar.plain()
                ? scalar.text()
                        .chars()
                        .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                        .sum()
                : 0;
    }
}
