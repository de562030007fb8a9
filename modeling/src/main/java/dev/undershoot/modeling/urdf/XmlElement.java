package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.TextFile;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An XML element. Its start tag lies between the offsets {@code start} and {@code end}. */
record XmlElement(
        String name,
        Map<String, String> attributes,
        List<XmlElement> children,
        StringBuilder content,
        TextFile file,
        int start,
        int end) {

    private static final Pattern ATTRIBUTE = Pattern.compile("\\s([^\\s=]++)\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");

    List<XmlElement> all(String child) {
        return children.stream().filter(element -> element.name.equals(child)).toList();
    }

    boolean saysTheSameAs(XmlElement other) {
        return start == other.start
                || (attributes.equals(other.attributes) && children.isEmpty() && other.children.isEmpty());
    }

    Position position() {
        return file.position(start);
    }

    /** Returns the place of an attribute's value, or of the element if it has no such attribute. */
    Position position(String attribute) {
        Matcher value = ATTRIBUTE.matcher(file.text()).region(start, end);
        while (value.find()) {
            if (value.group(1).equals(attribute)) {
                return file.position(value.start(2) + 1);
            }
        }
        return position();
    }

    /** Returns this element and all inside it. */
    Stream<XmlElement> descendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::descendants));
    }
}
