package dev.undershoot.modeling.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Pieces of error messages. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 25;

    private Wording() {}

    /** Quotes a user's text on one line, shortened, with control characters made visible. */
    public static String quote(String text) {
        StringBuilder out = new StringBuilder("'");
        text.codePoints().limit(LONGEST_QUOTE).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                out.append(String.format(Locale.ROOT, "<U+%04X>", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...'" : "'");
    }

    /** Returns, say, "1 row" or "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a number to six digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        return rounded.scale() < 0 && rounded.scale() > -9 ? rounded.toPlainString() : rounded.toString();
    }

    /** Lists names with commas, cut short if there are many. */
    public static String list(Collection<String> names) {
        return names.stream().limit(LONGEST_LIST).collect(Collectors.joining(", "))
                + (names.size() > LONGEST_LIST ? ", ..." : "");
    }

    /** Returns the remedy for a word that is none of the known ones: the nearest, or else the choice. */
    public static String suggest(String word, Collection<String> known) {
        return didYouMean(word, known, known.isEmpty() ? "There is none to choose from" : "Choose from " + list(known));
    }

    /** Returns a question about the nearest known word, or the other remedy if none is near. */
    public static String didYouMean(String word, Collection<String> known, String otherwise) {
        return closest(word, known)
                .map(match -> "Did you mean '" + match + "'?")
                .orElse(otherwise);
    }

    /** Joins the names of a cycle with arrows. */
    public static String chain(Collection<String> names) {
        return list(names).replace(", ", " -> ");
    }

    /** Returns the known word that the given one is most likely a slip for. */
    public static Optional<String> closest(String word, Collection<String> known) {
        if (word.length() > Limits.NAME_LENGTH) {
            return Optional.empty();
        }
        String wanted = folded(word);
        int best = Math.min(3, (wanted.length() + 1) / 3) + 1;
        String match = null;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - word.length()) <= 3 && !candidate.equals(word)) {
                int distance = distance(wanted, folded(candidate), best);
                if (distance < best) {
                    best = distance;
                    match = candidate;
                }
            }
        }
        return Optional.ofNullable(match);
    }

    private static String folded(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Counts insertions, deletions, changes and swaps of neighbours, and gives up at the bound. */
    private static int distance(String a, String b, int bound) {
        int start = 0;
        while (start < a.length() && start < b.length() && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        if (start == a.length() || start == b.length()) {
            return Math.max(a.length(), b.length()) - start;
        }
        if (bound <= 1) {
            return 1;
        }
        String restA = a.substring(start + 1);
        String restB = b.substring(start + 1);
        int rest = Math.min(
                distance(restA, restB, bound - 1),
                Math.min(
                        distance(restA, b.substring(start), bound - 1),
                        distance(a.substring(start), restB, bound - 1)));
        if (restA.startsWith(b.substring(start, start + 1)) && restB.startsWith(a.substring(start, start + 1))) {
            rest = Math.min(rest, distance(restA.substring(1), restB.substring(1), bound - 1));
        }
        return 1 + rest;
    }
}
