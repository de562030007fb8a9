package dev.undershoot.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The places in the checkout that is being tested. */
final class Checkout {
    static final Path ROOT = Path.of(System.getProperty("undershoot.root"));
    static final String ARM = "samples/src/main/models/loop-arm.model.yaml";
    static final String PAPER = "samples/src/main/models/loop-arm-paper.scenario.yaml";

    private Checkout() {}

    /** Returns the first group of each match in a file. */
    static List<String> find(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
