package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.source.JavaWords;
import dev.undershoot.modeling.source.Typography;
import java.nio.file.Path;

/** Makes the name of the generated class. */
final class ModelName {
    private static final int LONGEST = 100;

    private ModelName() {}

    /** Returns the file's name without its endings, in camel case. */
    static String of(Path file) {
        return camelCase(String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.model)?\\.\\w+$", ""));
    }

    /** Returns the name as it is if a class may have it, and otherwise in camel case. */
    static String of(String name) {
        boolean valid =
                name.matches("\\p{L}[\\p{L}\\d_]*") && name.length() <= LONGEST && !JavaWords.isBarredForClasses(name);
        return valid ? name : camelCase(name);
    }

    private static String camelCase(String text) {
        StringBuilder name = new StringBuilder();
        for (String word : Typography.composed(text).split("[^\\p{L}\\d]+", -1)) {
            word.codePoints().limit(1).map(Character::toUpperCase).forEach(name::appendCodePoint);
            word.codePoints().skip(1).forEach(name::appendCodePoint);
        }
        if (name.isEmpty() || !Character.isLetter(name.codePointAt(0))) {
            name.insert(0, "Model");
        }
        return name.substring(0, name.offsetByCodePoints(0, Math.min(LONGEST, name.codePointCount(0, name.length()))));
    }
}
