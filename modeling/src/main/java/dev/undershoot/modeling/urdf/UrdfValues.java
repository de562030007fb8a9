package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the attributes and single children of URDF elements. */
record UrdfValues(Faults faults) {
    static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    static InputException unexpanded(Position position) {
        return new InputException(
                position,
                "this is a xacro file that has not been expanded",
                "Run: xacro robot.urdf.xacro > robot.urdf, and use the result");
    }

    Optional<XmlElement> child(XmlElement parent, String name) {
        List<XmlElement> found = parent.all(name);
        if (found.stream().anyMatch(other -> !other.saysTheSameAs(found.get(0)))) {
            faults.error(
                    found.get(1).position(), "a second <" + name + "> in one <" + parent.name() + ">", "Remove one");
        }

        return found.stream().findFirst();
    }

    Optional<XmlElement> requiredChild(XmlElement parent, String name) {
        Optional<XmlElement> child = child(parent, name);
        if (child.isEmpty()) {
            faults.error(parent.position(), "<" + parent.name() + "> has no <" + name + ">", "Add one");
        }
        return child;
    }

    /** Returns a required attribute, which is empty after a fault. */
    String text(XmlElement element, String attribute) {
        String text = element.attributes().getOrDefault(attribute, "");
        if (text.contains("${") || text.contains("$(")) {
            throw unexpanded(element.position(attribute));
        }
        if (text.isEmpty()) {
            faults.error(element.position(), "<" + element.name() + "> has no '" + attribute + "'", "Add it");
        }
        return text;
    }

    String name(XmlElement element, String attribute) {
        String name = text(element, attribute);
        if (name.length() > Limits.NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            faults.error(
                    element.position(attribute),
                    Wording.quote(name) + " cannot be a name",
                    "Use up to " + Limits.NAME_LENGTH + " printable characters");
        }
        return Typography.composed(name);
    }

    Expr number(XmlElement element, String attribute) {
        return numbers(element, attribute, 1).get(0);
    }

    Expr number(XmlElement element, String attribute, Expr fallback) {
        return element.attributes().containsKey(attribute) ? number(element, attribute) : fallback;
    }

    Vector vector(Optional<XmlElement> element, String attribute, Vector fallback) {
        return element.filter(given -> given.attributes().containsKey(attribute))
                .map(given -> numbers(given, attribute, 3))
                .map(parts -> new Vector(parts.get(0), parts.get(1), parts.get(2)))
                .orElse(fallback);
    }

    List<Expr> numbers(XmlElement element, String attribute, int count) {
        String text = text(element, attribute);
        List<String> words = List.of(SPACES.split(text, count + 1));
        if (words.size() == count
                && words.stream().allMatch(word -> NUMBER.matcher(word).matches())) {
            Position position = element.position(attribute);
            try {
                return words.stream()
                        .map(word -> Parser.parse(word, offset -> position))
                        .toList();
            } catch (InputException e) {
                faults.addAll(e);
            }
        } else if (!text.isEmpty()) {
            faults.error(
                    element.position(attribute),
                    "'" + attribute + "' needs " + Wording.count(count, "number") + ", not " + Wording.quote(text),
                    "Write plain numbers with a decimal point, and only spaces between them");
        }
        return Collections.nCopies(count, NameResolver.UNREADABLE);
    }
}
