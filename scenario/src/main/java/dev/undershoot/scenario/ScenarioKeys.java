package dev.undershoot.scenario;

import java.util.List;

/** The keys of a scenario file. Tests hold the schema and the reference page to these lists. */
final class ScenarioKeys {
    static final List<String> SCENARIO = List.of(
            "format",
            "model",
            "parameters",
            "plant",
            "duration",
            "sample",
            "tolerance",
            "initial",
            "inputs",
            "disturbance",
            "reference",
            "feedforward",
            "feedback",
            "uncertain",
            "limits",
            "runs");
    static final List<String> INITIAL = List.of("q", "v");
    static final List<String> REFERENCE = List.of("space", "waypoints", "expressions", "table", "exosystem");
    static final List<String> WAYPOINT = List.of("t", "at");
    static final List<String> EXOSYSTEM = List.of("A", "C", "w0");
    static final List<String> FEEDFORWARD = List.of("preactuation", "horizon", "boundary");
    static final List<String> BOUNDARY = List.of("start", "end");
    static final List<String> FEEDBACK =
            List.of("target", "unstable_scale", "output_mix", "input_mix", "funnels", "marginal", "period");
    static final List<String> FUNNEL = List.of("start", "end", "rate", "width", "gain");

    private ScenarioKeys() {}
}
