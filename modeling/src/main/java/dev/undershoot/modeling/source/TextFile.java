package dev.undershoot.modeling.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user's file as text: decoded, with {@code \n} for line ends and without invisible characters. */
public final class TextFile {
    private static final Pattern INVISIBLE =
            Pattern.compile("[\uFEFF\u200B-\u200F\\u202A-\\u202E\u2060\u00AD]|\\x1A\\z");
    private static final Pattern LINE_END = Pattern.compile("\r\r?\n|\r");

    private final String name;
    private final String text;
    private final int[] lineStarts;

    private TextFile(String name, String text) {
        this.name = name;
        this.text = text;
        this.lineStarts = new int[1 + (int) text.chars().filter(c -> c == '\n').count()];
        for (int line = 1; line < lineStarts.length; line++) {
            lineStarts[line] = text.indexOf('\n', lineStarts[line - 1]) + 1;
        }
    }

    /**
     * Reads a file of at most {@code limit} bytes.
     *
     * @throws InputException if it is missing, too large or not text
     */
    public static TextFile read(Path path, int limit) {
        TextFile file = readUnchecked(path, limit);
        file.requireText(file.text.length());
        return file;
    }

    /** Reads a file that may have bytes other than text behind what matters. */
    public static TextFile readUnchecked(Path path, int limit) {
        String decoded = INVISIBLE.matcher(Decoding.decode(bytes(path, limit))).replaceAll("");
        return new TextFile(
                path.toString(), LINE_END.matcher(decoded).replaceAll("\n").replace('\f', ' '));
    }

    /** Refuses control characters before an offset. */
    public void requireText(int end) {
        for (int i = 0; i < end; i++) {
            if (isBinary(text.charAt(i))) {
                throw new InputException(
                        position(i),
                        String.format(Locale.ROOT, "this is not text: it holds U+%04X", (int) text.charAt(i)),
                        "Save the file as plain text, in UTF-8");
            }
        }
    }

    private static byte[] bytes(Path path, int limit) {
        Position place = Position.of(path.toString());
        if (Files.isDirectory(path)) {
            throw new InputException(place, "this is a folder", "Name a file in it");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new InputException(
                        place,
                        "the file is larger than the limit of " + limit / 1_000_000 + " MB",
                        "Check that it is the right one, or shorten it");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException(place, "there is no such file", remedyForMissing(path));
        } catch (AccessDeniedException e) {
            throw new InputException(place, "the file may not be read", "Check its permissions");
        } catch (IOException e) {
            throw new InputException(place, "the file cannot be read: " + e.getMessage(), "Check the path");
        }
    }

    /** Returns advice on a file that does not exist, with a neighbour of a similar name if there is one. */
    public static String remedyForMissing(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null) {
            return "Check the path";
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(Limits.ENTRIES)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
            return Wording.didYouMean(String.valueOf(path.getFileName()), names, "Check the name");
        } catch (IOException e) {
            return "Check the folder";
        }
    }

    private static boolean isBinary(char c) {
        return (Character.isISOControl(c) && c != '\n' && c != '\t') || c >= '\uFFFE';
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** Returns the place of an offset into the text. */
    public Position position(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(name, line + 1, offset - lineStarts[line] + 1);
    }

    /** Returns the offset of a line and a column, both counted from 1, held within the text. */
    public int offset(int line, int column) {
        int start = lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)];
        return Math.min(text.length(), start + Math.max(0, column - 1));
    }
}
