package dev.undershoot.modeling.yaml;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.ForeignFormats;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Opens a model or scenario file. */
public final class YamlFile {
    private static final Pattern INDENTING_TAB = Pattern.compile("(?m)^ *+(\t)[ \t]*+[^#\n]");
    private static final int FORMAT = 1;

    private final TextFile file;
    private final Faults faults;

    /** The parser counts code points, and everything else counts chars. */
    private final int[] codePointStarts;

    private YamlFile(TextFile file, Faults faults) {
        this.file = file;
        this.faults = faults;
        String text = file.text();
        this.codePointStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == text.length() || !Character.isLowSurrogate(text.charAt(i)))
                .toArray();
    }

    /**
     * Returns the map at the top of a file. Faults that leave it readable go to {@code faults}.
     *
     * @throws InputException if the file is not a YAML map, or has a {@code format} that this version cannot read
     */
    public static YamlNode read(Path path, Faults faults) {
        ForeignFormats.refuse(path, false);
        TextFile file = TextFile.read(path, Limits.YAML_SIZE);
        YamlNode root = new YamlNode(new YamlFile(file, faults).parse(), "", 0, file, faults);
        if (!root.isMap()) {
            throw faults.fatal(
                    root.position(), "the file does not hold keys with values", "Write lines like key: value");
        }
        YamlNode format = root.get("format");
        String version = format.isPresent() ? format.text() : "";
        if (!version.isEmpty() && !version.matches(FORMAT + "(\\.0*)?")) {
            throw faults.fatal(
                    format.position(),
                    "this version of Undershoot reads format " + FORMAT + ", not " + Wording.quote(version),
                    "Use a newer version, or write format: " + FORMAT);
        }
        return root;
    }

    private Value parse() {
        String text = Typography.plain(file.text());
        Matcher tab = INDENTING_TAB.matcher(text);
        // Indentation means nothing in a file that is one bracketed map, as JSON is.
        if (!text.stripLeading().startsWith("{") && tab.find()) {
            do {
                faults.error(file.position(tab.start(1)), "a tab in the indentation", "Indent with spaces");
            } while (tab.find());
            throw faults.exception();
        }
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 2).build();

        try {
            var events = new Parse(settings).parseString(text.replace('\t', ' '));
            return new Composer(events.iterator(), file, faults, this::offset).document();
        } catch (MarkedYamlEngineException e) {
            throw explain(e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw faults.fatal(file.position(0), "this is not valid YAML: " + e.getMessage(), "Check its syntax");
        }
    }

    private int offset(Optional<Mark> mark) {
        return codePointStarts[Math.min(mark.map(Mark::getIndex).orElse(0), codePointStarts.length - 1)];
    }

    private InputException explain(MarkedYamlEngineException e) {
        String problem = String.valueOf(e.getProblem()).replace('\n', ' ');
        String context = String.valueOf(e.getContext());
        int at = offset(e.getProblemMark());
        int opened = offset(e.getContextMark());
        String remedy = "Check the indentation, and put a space after each colon";
        if (context.contains("flow")) {
            remedy = "Check the commas and the closing bracket"
                    + (context.contains("node")
                            ? ""
                            : " of the one opened on line "
                                    + file.position(opened).line());
        } else if (context.contains("quoted")) {
            at = problem.contains("escape") ? at : opened;
            remedy = "Close the quotes, and write paths with /";
        } else if (context.contains("simple key")) {
            at = opened;
            remedy = "Write key: value with a space after the colon, or indent the line if it continues the one above";
        } else if (problem.contains("cannot start any token")) {
            problem = "a value cannot start with " + Wording.quote(file.text().substring(at, at + 1));
            remedy = file.text().startsWith("```", at) ? "Remove the Markdown fence" : "Remove it, or quote the value";
        } else if (problem.contains("sequence entries")) {
            remedy = "Leave no space after a leading minus, and start a list on a line of its own";
        }
        return faults.fatal(file.position(at), "this is not valid YAML: " + problem, remedy);
    }
}
