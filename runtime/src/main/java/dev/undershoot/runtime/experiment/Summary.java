package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Writes {@code summary.json}. */
final class Summary {
    private static final int FORMAT = 1;

    private Summary() {}

    static String of(Outcome outcome) {
        Signature signature = outcome.rig().model().signature();
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("format", String.valueOf(FORMAT));
        fields.put("model", Text.quoted(signature.name()));
        fields.put(
                "relative_degree",
                signature.trackable() ? signature.relativeDegree().toString() : "null");
        fields.put("zeros", outcome.internalDynamics().map(Summary::zeros).orElse("null"));
        fields.put(
                "minimum_phase",
                outcome.internalDynamics()
                        .map(zeros -> String.valueOf(zeros.minimumPhase()))
                        .orElse("null"));
        outcome.rig().inverse().ifPresent(inverse -> fields.put("inverse", inverse(inverse)));
        outcome.rig().design().ifPresent(design -> fields.put("feedback", Text.quoted(design.yaml())));
        fields.put("notices", strings(outcome.notices()));
        Map<String, String> runs = new LinkedHashMap<>();
        outcome.runs().forEach((mode, run) -> runs.put(mode.label(), run(run, outcome.rig())));
        fields.put("runs", object(runs));
        return object(fields) + "\n";
    }

    private static String zeros(InternalDynamics internal) {
        return internal.zeros().stream()
                .map(zero -> Text.list(new double[] {zero.getReal(), zero.getImaginary()}))
                .toList()
                .toString();
    }

    private static String inverse(Inverse inverse) {
        double[] mesh = inverse.mesh();
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("horizon", Text.list(new double[] {mesh[0], mesh[mesh.length - 1]}));
        fields.put("residual", Text.exact(inverse.residual()));
        fields.put("preactuation", Text.list(inverse.preactuation()));
        return object(fields);
    }

    private static String run(Run run, Rig rig) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("status", Text.quoted(run.status().label()));
        if (!run.ok()) {
            fields.put("message", Text.quoted(run.message()));
            fields.put("failed_at", Text.exact(run.endTime()));
        }
        fields.put("constraint_drift", Text.exact(run.constraintDrift()));
        fields.put("peak_input", Text.list(run.peakInput()));
        put(fields, "integral_error", run.integralError());
        put(fields, "integral_task_error", run.integralTaskError());
        put(fields, "peak_error", run.peakError());
        put(fields, "final_error", run.finalError());
        put(fields, "peak_funnel_ratio", run.peakFunnelRatio());
        if (!rig.limits().isEmpty()) {
            fields.put("limits_passed", strings(rig.limitsPassed(run)));
        }
        return object(fields);
    }

    private static void put(Map<String, String> fields, String key, OptionalDouble value) {
        value.ifPresent(number -> fields.put(key, Text.exact(number)));
    }

    private static String strings(List<String> texts) {
        return texts.stream().map(Text::quoted).toList().toString();
    }

    private static String object(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> "  " + Text.quoted(field.getKey()) + ": "
                        + field.getValue().replace("\n", "\n  "))
                .collect(Collectors.joining(",\n", "{\n", "\n}"));
    }
}
