package dev.undershoot.export;

import dev.undershoot.codegen.c.Precision;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.stages.GainTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a law's numbers as constants in C. */
final class LawTables {
    /** Single precision counts time in this many ticks to a period. 2³⁸ periods of them fit in 63 bits. */
    static final long TICKS = 1L << 24;

    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> timeArrays = new HashMap<>();
    private final Precision precision;
    private final double period;

    LawTables(Precision precision, double period) {
        this.precision = precision;
        this.period = period;
    }

    /** Returns a literal of the type Time. */
    String time(double seconds) {
        return precision == Precision.DOUBLE ? precision.literal(seconds) : Math.round(seconds / period * TICKS) + "LL";
    }

    /** Defines a constant, given its type with its name, and its value. */
    void define(String declaration, String value) {
        text.append("static const ")
                .append(declaration)
                .append(" = ")
                .append(value)
                .append(";\n");
    }

    void reals(String name, double... values) {
        define(
                "real " + name + "[]",
                SharedValues.initialiser(Arrays.stream(values).mapToObj(precision::literal)));
    }

    void times(String name, double... seconds) {
        define("Time " + name + "[]", times(seconds));
    }

    void integers(String name, IntStream values) {
        define("int " + name + "[]", SharedValues.initialiser(values.mapToObj(Integer::toString)));
    }

    void table(String name, GainTable table) {
        table(name, table.times(), table.channels(), table.values());
    }

    void table(String name, PanelTable table) {
        double[] values = IntStream.range(0, table.panels() * PanelTable.POINTS)
                .mapToObj(row -> table.values(row / PanelTable.POINTS, row % PanelTable.POINTS, 0, table.channels()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        table(name, table.edges(), table.channels(), values);
    }

    String text() {
        return text.toString();
    }

    /** Tables on one mesh share its times. */
    private void table(String name, double[] seconds, int channels, double[] values) {
        String times = timeArrays.computeIfAbsent(times(seconds), initialiser -> {
            define("Time " + name + "Times[]", initialiser);
            return name + "Times";
        });
        reals(name + "Values", values);
        define("Table " + name, "{" + seconds.length + ", " + channels + ", " + times + ", " + name + "Values}");
    }

    private String times(double[] seconds) {
        return SharedValues.initialiser(Arrays.stream(seconds).mapToObj(this::time));
    }
}
