package dev.undershoot.codegen.java;

import dev.undershoot.modeling.source.JavaWords;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Makes distinct ASCII identifiers from a user's names. A name that is a good identifier already stays as it is. */
public final class Identifiers {
    private static final Set<String> NOT_FOR_ACCESSORS =
            Set.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait", "yield");

    private static final List<String> GREEK = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda"
                    + " mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega")
            .split(" "));

    private Identifiers() {}

    /** Returns the name of a model's class. */
    public static String className(String name) {
        String spelt = spell(name);
        return JavaWords.isBarredForClasses(spelt) ? spelt + "_" : spelt;
    }

    /** Returns whether the text names a package; empty text names the unnamed one. */
    public static boolean isPackageName(String text) {
        for (String segment : text.split("\\.", -1)) {
            if (!text.isEmpty() && (!spell(segment).equals(segment) || JavaWords.KEYWORDS.contains(segment))) {
                return false;
            }
        }
        return true;
    }

    /** Returns a name for each parameter's accessor. */
    static List<String> accessors(List<String> names) {
        Set<String> reserved = new HashSet<>(JavaWords.KEYWORDS);
        reserved.addAll(NOT_FOR_ACCESSORS);
        return avoiding(reserved, names);
    }

    /** Returns an identifier for each name, of which none is reserved. */
    public static List<String> avoiding(Set<String> reserved, List<String> names) {
        return distinct(names, names.stream().map(Identifiers::spell).toList(), reserved);
    }

    /** Returns {@code withM3} for m3; but beside Kp, which takes {@code withKp}, {@code with_kp} for kp. */
    static List<String> withers(List<String> names) {
        return styled(
                names,
                name -> "with" + capitalize(name),
                name -> (name.equals(capitalize(name)) ? "with" : "with_") + name);
    }

    /** Returns {@code Q_ALPHA} for alpha, but keeps the case of names that differ in nothing else. */
    public static List<String> constants(String prefix, List<String> names) {
        return styled(names, name -> prefix + name.toUpperCase(Locale.ROOT), name -> prefix + name);
    }

    static String capitalize(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private static List<String> styled(List<String> names, UnaryOperator<String> usual, UnaryOperator<String> onClash) {
        List<String> spelt = names.stream().map(Identifiers::spell).toList();
        Map<String, Integer> claims = new HashMap<>();
        new HashSet<>(spelt).forEach(name -> claims.merge(usual.apply(name), 1, Integer::sum));
        List<String> wanted = spelt.stream()
                .map(name -> (claims.getOrDefault(usual.apply(name), 0) > 1 ? onClash : usual).apply(name))
                .toList();
        return distinct(names, wanted, Set.of());
    }

    /** Names that needed no respelling choose first, so that α never takes the identifier of alpha. */
    private static List<String> distinct(List<String> names, List<String> wanted, Collection<String> reserved) {
        Set<String> taken = new HashSet<>(reserved);
        List<String> chosen = new ArrayList<>(wanted);
        List<Integer> others = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (!spell(names.get(i)).equals(names.get(i)) || !taken.add(wanted.get(i))) {
                others.add(i);
            }
        }
        for (int i : others) {
            for (int attempt = 1; !taken.add(chosen.get(i)); attempt++) {
                chosen.set(i, wanted.get(i) + "_" + (attempt > 1 ? attempt : ""));
            }
        }
        return chosen;
    }

    /** Returns a name in ASCII letters, digits and _, with no digit first. */
    public static String spell(String name) {
        StringBuilder spelt = new StringBuilder();
        name.codePoints().forEach(c -> spelt.append(spell(c)));
        return spelt.isEmpty() || Character.isDigit(spelt.charAt(0)) ? "_" + spelt : spelt.toString();
    }

    private static String spell(int c) {
        if (c < 128) {
            return Escapes.isAsciiLetterOrDigit(c) ? Character.toString(c) : "_";
        }
        if (c >= 'α' && c <= 'ω') {
            return GREEK.get(c - 'α');
        }
        if (c >= 'Α' && c <= 'Ω') {
            return capitalize(GREEK.get(c - 'Α'));
        }
        // Accented letters and subscripts; every JDK decomposes these blocks alike.
        char base = c < 0x2100
                ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD)
                        .charAt(0)
                : '_';
        return Escapes.isAsciiLetterOrDigit(base) ? String.valueOf(base) : String.format(Locale.ROOT, "u%04X", c);
    }
}
