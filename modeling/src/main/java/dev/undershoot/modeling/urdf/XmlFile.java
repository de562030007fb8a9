package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.ForeignFormats;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Parses XML into elements with places. It opens no other file, and lets vendors use prefixes without declaring them. */
final class XmlFile extends DefaultHandler {
    private final TextFile file;
    private final Deque<List<XmlElement>> open = new ArrayDeque<>(List.of(new ArrayList<XmlElement>()));
    private Locator locator = new LocatorImpl();
    private final Deque<StringBuilder> texts = new ArrayDeque<>();
    private int count;
    private int rootEnd;

    private XmlFile(TextFile file) {
        this.file = file;
    }

    /** Returns the root element. */
    static XmlElement read(Path path, Faults faults) {
        ForeignFormats.refuse(path, true);
        XmlFile handler = new XmlFile(TextFile.readUnchecked(path, Limits.DATA_SIZE));
        String text = withoutComments(Typography.plain(handler.file.text()));
        if (text.isBlank()) {
            throw new InputException(handler.file.position(0), "the file is empty", "Export the robot again");
        }
        try {
            parser().parse(new InputSource(new StringReader(text)), handler);
        } catch (SAXException | IOException e) {
            if (handler.rootEnd > 0) {
                handler.warnOfRest(text, faults);
                return handler.open.getFirst().get(0);
            }
            handler.file.requireText(text.length());
            throw new InputException(
                    e instanceof SAXParseException at && at.getLineNumber() > 0
                            ? new Position(path.toString(), at.getLineNumber(), Math.max(1, at.getColumnNumber()))
                            : handler.here(),
                    "this is not well-formed XML: "
                            + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""),
                    "Check the tags and quotes up to here");
        }
        return handler.open.getFirst().get(0);
    }

    /** More links or joints there would be a part of the robot that is lost. */
    private void warnOfRest(String text, Faults faults) {
        String rest = text.substring(rootEnd);
        Position place = file.position(text.length() - rest.stripLeading().length());
        if (rest.contains("<link") || rest.contains("<joint")) {
            throw new InputException(
                    place, "links or joints stand after the end of the robot", "Move them before the first </robot>");
        }
        faults.warn(place, "what stands after the end of the robot is ignored", "Remove it");
    }

    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "1000000");
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
        }
    }

    /** Blanks comments and the declaration. Robot tools accept {@code --} in the one, and text before the other. */
    private static String withoutComments(String text) {
        char[] chars = text.toCharArray();
        for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
            boolean data = text.startsWith("<![CDATA[", at);
            String close = text.startsWith("<!--", at) ? "-->" : data ? "]]>" : "?>";
            if (data || text.startsWith("<!--", at) || text.startsWith("<?xml", at)) {
                int end = text.indexOf(close, at + 4);
                if (end < 0) {
                    break;
                }
                for (int i = at; !data && i < end + close.length(); i++) {
                    chars[i] = chars[i] == '\n' ? '\n' : ' ';
                }
                at = end;
            }
        }
        return new String(chars);
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        if (open.size() > Limits.NESTING || ++count > Limits.XML_ELEMENTS) {
            throw new InputException(
                    here(),
                    "the file has over " + Limits.XML_ELEMENTS + " elements, or nests them over " + Limits.NESTING
                            + " deep",
                    "Use a smaller model");
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            values.put(attributes.getQName(i), attributes.getValue(i).strip());
        }
        int end = file.offset(locator.getLineNumber(), locator.getColumnNumber());
        int start = Math.max(0, file.text().lastIndexOf('<', end - 1));
        XmlElement element = new XmlElement(name, values, new ArrayList<>(), new StringBuilder(), file, start, end);
        if (name.startsWith("xacro:")) {
            throw UrdfValues.unexpanded(element.position());
        }
        open.getLast().add(element);
        open.addLast(element.children());
        texts.addLast(element.content());
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.removeLast();
        texts.removeLast();
        if (texts.isEmpty()) {
            rootEnd = file.offset(locator.getLineNumber(), locator.getColumnNumber());
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        texts.getLast().append(characters, start, length);
    }

    @Override
    public void skippedEntity(String name) {
        throw new InputException(
                here(),
                "the external entity " + Wording.quote(name) + " is not read",
                "Paste its content into this file");
    }

    private Position here() {
        return file.position(file.offset(locator.getLineNumber(), locator.getColumnNumber()));
    }
}
