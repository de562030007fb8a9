package dev.undershoot.system;

import java.nio.file.Path;

/** The places in the checkout that is being tested. */
final class Checkout {
    static final Path ROOT = Path.of(System.getProperty("undershoot.root"));
    static final String ARM = "samples/src/main/models/loop-arm.model.yaml";
    static final String PAPER = "samples/src/main/models/loop-arm-paper.scenario.yaml";

    private Checkout() {}
}
