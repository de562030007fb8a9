package dev.undershoot.report.page;

import java.util.List;
import java.util.Locale;

/** Explains the terms that a page uses, for a reader who knows control, but neither the paper nor the manual. */
final class Glossary {
    /** A page uses the term if it holds one of the signs, in any letter case. */
    private record Entry(String term, List<String> signs, String meaning) {}

    private static final List<Entry> ENTRIES = List.of(
            new Entry(
                    "Plant",
                    List.of("plant"),
                    "The simulated machine. The controller is designed for the model, from which the plant may differ."),
            new Entry(
                    "Combined run",
                    List.of("combined run", "feedback run", "feedforward run"),
                    "The run with feedforward and feedback together. The feedback run and the feedforward run each"
                            + " use that part alone."),
            new Entry("Open run", List.of("open run"), "A run under the scenario's own inputs, without a controller."),
            new Entry(
                    "Ok",
                    List.of("is ok", "are ok", ">ok<"),
                    "The run reached its end, and under feedback no error ran away or kept swinging. It says that the"
                            + " error is small enough only if the scenario gives an accuracy."),
            new Entry(
                    "Move",
                    List.of("of the move"),
                    "The distance from the lowest to the highest value of an output's reference. An output that moves"
                            + " less than a tenth as far as another is measured against that other's move."),
            new Entry(
                    "Cumulative error",
                    List.of("cumulative error"),
                    "The integral of ‖y − y<sub>ref</sub>‖ from t = 0 to the end, where y holds all outputs, in SI units"
                            + " and radians, and y<sub>ref</sub> is their reference."),
            new Entry(
                    "Task space",
                    List.of("task space"),
                    "Other coordinates that the model gives for its outputs, such as the position of a tool."),
            new Entry(
                    "Delay and gain factor",
                    List.of("gain factor"),
                    "The stability margins of the loop around the model, not the plant, for small errors along the"
                            + " path. Each holds for one change alone."),
            new Entry(
                    "Inverse model",
                    List.of("inverse"),
                    "The motion and the input with which the model follows a reference. That input is the feedforward."),
            new Entry(
                    "Pre-actuation",
                    List.of("pre-actuation"),
                    "Input before the reference starts at t = 0. It gets the internal motion going, as when a pole"
                            + " must lean before its cart can speed up."),
            new Entry(
                    "Operating point",
                    List.of("operating point"),
                    "The pose that the model file gives for its coordinates, moved onto the constraints."),
            new Entry(
                    "Relative degree",
                    List.of("relative degree"),
                    "How often an output is differentiated until an input appears. It is a vector relative degree if"
                            + " the inputs steer those derivatives of all outputs independently."),
            new Entry(
                    "Internal dynamics",
                    List.of("internal dynamics", "minimum phase"),
                    "The motion that is left while the outputs are held on their reference, as of a pole on a cart."
                            + " Its states are the internal coordinates η, and its eigenvalues are the zeros. With an"
                            + " unstable zero, the mechanism is non-minimum phase."),
            new Entry(
                    "Funnel",
                    List.of("funnel"),
                    "A bound 1/φ(t) on an error. The funnel law is a feedback whose gain rises as the error nears that"
                            + " bound. φ‖ē‖ is the share of the last funnel that is in use, and must stay below 1."),
            new Entry(
                    "Error level",
                    List.of("error level"),
                    "Level 0 is the error of an output or, with unstable zeros, of a mix of the outputs and the"
                            + " unstable internal motion. Each further level is the rate of the one before plus a"
                            + " multiple of it. ē holds the last levels, which drive the inputs."),
            new Entry(
                    "Multipliers",
                    List.of("multiplier"),
                    "The forces that hold the constraints: λ those on positions, and μ those on velocities."),
            new Entry(
                    "Constraint drift",
                    List.of("constraint drift"),
                    "The most by which the simulation violated a constraint. It measures the integration, not the"
                            + " controller."));

    private Glossary() {}

    /** Returns the entries that a page's markup calls for, or nothing. */
    static String of(String markup) {
        String text = markup.toLowerCase(Locale.ROOT);
        StringBuilder entries = new StringBuilder();
        for (Entry entry : ENTRIES) {
            if (entry.signs().stream().anyMatch(text::contains)) {
                entries.append(Html.element("dt", entry.term())).append(Html.element("dd", entry.meaning()));
            }
        }
        return entries.isEmpty() ? "" : Html.element("dl", entries.toString());
    }
}
