package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionFailure;
import dev.undershoot.runtime.law.Margins;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Json;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes {@code summary.json}. */
final class Summary {
    private static final int FORMAT = 1;

    private Summary() {}

    static String of(Outcome outcome) {
        Rig rig = outcome.rig();
        Signature signature = rig.model().signature();
        Optional<InternalDynamics> internal = outcome.internalDynamics();
        Json summary = new Json()
                .put("format", FORMAT)
                .put("model", signature.name())
                .put("relative_degree", signature.trackable() ? signature.relativeDegree() : null)
                .put("zeros", internal.map(Summary::zeros).orElse(null))
                .put(
                        "minimum_phase",
                        internal.map(InternalDynamics::minimumPhase).orElse(null));
        rig.inverse()
                .ifPresent(inverse -> summary.put("inverse", inverse(inverse)).put("time_scale", inverse.timeScale()));
        rig.controlDesign().ifPresent(design -> {
            summary.put("law", design.law().kind().label()).put("feedback", design.yaml());
            design.margins().ifPresent(margins -> summary.put("margins", margins(margins)));
            design.assumption().ifPresent(sentence -> summary.put("assumption", sentence));
        });
        outcome.failure().ifPresent(failure -> summary.put("failure", failure(failure)));
        Json runs = new Json();
        outcome.runs().forEach((mode, run) -> runs.put(mode.label(), run(run, rig)));
        return summary.put("notices", outcome.notices()).put("runs", runs).text() + "\n";
    }

    /** A margin that was not reached is null. */
    private static Json margins(Margins margins) {
        return new Json()
                .put("delay", finite(margins.delay()))
                .put("least_gain", margins.leastGains())
                .put(
                        "most_gain",
                        margins.mostGains().stream().map(Summary::finite).toList());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static List<double[]> zeros(InternalDynamics internal) {
        return internal.zeros().stream()
                .map(zero -> new double[] {zero.getReal(), zero.getImaginary()})
                .toList();
    }

    private static Json inverse(Inverse inverse) {
        double[] mesh = inverse.mesh();
        return new Json()
                .put("method", inverse.method().label())
                .put("horizon", new double[] {mesh[0], mesh[mesh.length - 1]})
                .put("residual", inverse.residual())
                .put("path_error", inverse.pathError())
                .put("preactuation", inverse.preactuation());
    }

    private static Json failure(Failure failure) {
        Json fields = new Json().put("stage", failure.stage().label()).put("message", failure.message());
        if (failure.cause() instanceof InversionFailure stopped) {
            fields.put("failed_at", stopped.time()).put("quantity", stopped.quantity());
        }
        return fields;
    }

    static Json run(Run run, Rig rig) {
        Json fields = new Json().put("status", run.status().label());
        if (!run.ok()) {
            fields.put("message", run.message()).put("failed_at", run.failedAt());
        }
        fields.put("constraint_drift", run.constraintDrift()).put("peak_input", run.peakInput());
        run.integralError().ifPresent(value -> fields.put("integral_error", value));
        run.integralTaskError().ifPresent(value -> fields.put("integral_task_error", value));
        run.peakError().ifPresent(value -> fields.put("peak_error", value));
        run.finalError().ifPresent(value -> fields.put("final_error", value));
        run.peakFunnelRatio().ifPresent(value -> fields.put("peak_funnel_ratio", value));
        if (!rig.limits().isEmpty()) {
            fields.put("limits_passed", rig.limitsPassed(run));
        }
        if (run.saturated().length > 0) {
            fields.put("saturated", run.saturated());
        }
        if (!run.tracking().isEmpty()) {
            Json outputs = new Json();
            run.tracking().forEach(error -> outputs.put(error.output(), error(error)));
            fields.put("output_errors", outputs);
        }
        return fields;
    }

    private static Json error(OutputError error) {
        Json fields = new Json()
                .put("peak", error.peak())
                .put("peak_time", error.peakTime())
                .put("last", error.last());
        error.share().ifPresent(share -> fields.put("share_of_move", share));
        return fields;
    }
}
