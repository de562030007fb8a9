package dev.undershoot.modeling.source;

import java.util.Set;

/** The words that Java 17 reserves. They are listed, since {@code SourceVersion} answers by the running version. */
public final class JavaWords {
    public static final Set<String> KEYWORDS = Set.of(("_ abstract assert boolean break byte case catch char class"
                    + " const continue default do double else enum extends false final finally float for goto if"
                    + " implements import instanceof int interface long native new null package private protected"
                    + " public return short static strictfp super switch synchronized this throw throws transient"
                    + " true try void volatile while")
            .split(" "));

    private static final Set<String> NOT_FOR_CLASSES = Set.of("permits", "record", "sealed", "var", "yield");

    private JavaWords() {}

    /** Returns whether no class may have this name. */
    public static boolean isBarredForClasses(String name) {
        return KEYWORDS.contains(name) || NOT_FOR_CLASSES.contains(name);
    }
}
