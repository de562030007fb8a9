package dev.undershoot.scenario;

import java.util.List;

/** The keys of a scenario file. Tests hold the schema and the reference page to these lists. */
final class ScenarioKeys {
    static final List<String> SCENARIO = List.of(
            "format",
            "model",
            "parameters",
            "plant",
            "plant_model",
            "duration",
            "sample",
            "tolerance",
            "initial",
            "inputs",
            "disturbance",
            "reference",
            "feedforward",
            "feedback",
            "hardware",
            "accuracy",
            "uncertain",
            "limits",
            "reactions",
            "runs");
    static final List<String> INITIAL = List.of("q", "v");
    static final List<String> REFERENCE =
            List.of("space", "timing", "share", "waypoints", "expressions", "table", "exosystem");
    static final List<String> WAYPOINT = List.of("t", "at", "stop");
    static final List<String> EXOSYSTEM = List.of("A", "C", "w0");
    static final List<String> FEEDFORWARD = List.of("method", "preactuation", "horizon", "boundary", "correction");
    static final List<String> BOUNDARY = List.of("start", "end");
    static final List<String> FEEDBACK = List.of(
            "law",
            "period",
            "integral",
            "integral_rate",
            "estimator_bandwidth",
            "estimator_doubt",
            "bandwidth",
            "output_weights",
            "input_weights",
            "target",
            "unstable_scale",
            "output_mix",
            "input_mix",
            "funnels",
            "marginal",
            "fast_zeros");
    static final List<String> FUNNEL = List.of("start", "end", "rate", "width", "gain");
    static final List<String> HARDWARE = List.of("delay", "seed", "sensors", "actuators");
    static final List<String> SENSOR = List.of("resolution", "noise");
    static final List<String> ACTUATOR = List.of("limit", "lag");

    private ScenarioKeys() {}
}
