package dev.undershoot.modeling.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises robot formats that are not read by how a file starts, whatever its name. */
public final class ForeignFormats {
    /** Room for a licence in a comment before the root element. */
    private static final int HEAD_BYTES = 16_384;

    private static final Pattern TAG = Pattern.compile("\\s*+<([\\w:]++)");
    private static final Pattern PROLOG = Pattern.compile("(?s)\\uFEFF|<!--.*?-->|<\\?.*?\\?>|<!DOCTYPE[^>]*+>");
    private static final Pattern USD = Pattern.compile("(?s)\\s*+#usda |PXR-USDC|PK\\x03\\x04.{20,300}\\.usd");
    private static final String INSTEAD =
            "Undershoot reads URDF files and its own model files. Export the robot as URDF, or describe it under 'bodies' in a model file";

    private ForeignFormats() {}

    /**
     * Refuses a file in SDF, MJCF or USD, and one in URDF unless that is expected.
     *
     * @throws InputException that names the format
     */
    public static void refuse(Path file, boolean urdfExpected) {
        String head = PROLOG.matcher(head(file)).replaceAll("");
        Matcher tag = TAG.matcher(head);
        String root = tag.lookingAt() ? tag.group(1) : "";
        String format =
                switch (root) {
                    case "sdf", "gazebo" -> "SDF, Gazebo's format";
                    case "mujoco", "mujocoinclude" -> "MJCF, MuJoCo's format";
                    default -> USD.matcher(head).lookingAt() ? "USD, the Universal Scene Description" : "";
                };
        Position start = new Position(file.toString(), 1, 1);
        if (!format.isEmpty()) {
            throw new InputException(start, "this is " + format + ", which is not read", INSTEAD);
        }
        if (root.equals("robot") && !urdfExpected) {
            throw new InputException(start, "this is URDF, not YAML", "Give the file's name the ending .urdf");
        }
    }

    private static String head(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return Decoding.decode(in.readNBytes(HEAD_BYTES));
        } catch (IOException e) {
            // Reading the file proper says what is wrong.
            return "";
        }
    }
}
