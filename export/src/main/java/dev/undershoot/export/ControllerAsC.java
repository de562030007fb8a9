package dev.undershoot.export;

import dev.undershoot.codegen.c.KernelFunctions;
import dev.undershoot.codegen.c.Precision;
import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.export.FmuVariable.Role;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.EstimatorData;
import dev.undershoot.runtime.stages.FunnelData;
import dev.undershoot.runtime.stages.FunnelLevel;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.stages.LqrData;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a sampled control law as C: its data, and the kernels that the step in c/controller.c calls. */
final class ControllerAsC {
    private final ControlLaw law;
    private final LawData data;
    private final Signature signature;
    private final Precision precision;
    private final SharedValues values;
    private final KernelFunctions functions;
    private final LawTables tables;
    private final int n;
    private final int m;

    private ControllerAsC(String name, Precision precision, Model model, Equations equations, ControlLaw law) {
        this.law = law;
        this.precision = precision;
        data = law.data();
        signature = data.model().signature();
        values = new SharedValues(name, precision, model, equations.structure());
        functions = new KernelFunctions(equations, precision, 0);
        tables = new LawTables(precision, data.period());
        n = signature.coordinates().size();
        m = signature.inputs().size();
    }

    static CSource of(String name, Precision precision, Model model, Equations equations, TriedLaw tried) {
        ControllerAsC writer = new ControllerAsC(name, precision, model, equations, tried.law());
        writer.addPlan();
        writer.addFeedback();
        writer.addIntegrals();
        writer.addEstimator();
        writer.addTerms();
        writer.addDescription(tried);
        writer.values.put("data", writer.tables.text());
        return CSource.of(name, "controller", writer.values.with(writer.functions, "smaller"), writer.variables());
    }

    private void addPlan() {
        values.put("ticks", LawTables.TICKS);
        tables.define("Time firstStep", tables.time(data.start()));
        tables.define("Time period", tables.time(data.period()));
        tables.define("Time delay", tables.time(data.delay()));
        tables.times("advances", data.advances());
        // Rounding to single precision must not carry a command past its limit.
        tables.reals(
                "limits",
                Arrays.stream(data.limits())
                        .map(limit -> precision == Precision.SINGLE && (float) limit > limit
                                ? Math.nextDown((float) limit)
                                : limit)
                        .toArray());
        tables.table("path", data.path());
        values.put("correction", data.correction().isPresent());
        data.correction().ifPresent(correction -> tables.table("correction", correction));
    }

    private void addFeedback() {
        values.put("funnel", data.feedback() instanceof FunnelData);
        if (data.feedback() instanceof FunnelData funnel) {
            addFunnel(funnel);
        } else if (data.feedback() instanceof LqrData lqr) {
            tables.table("lqrGains", lqr.gains());
        }
    }

    private void addFunnel(FunnelData funnel) {
        functions.add("normalForm");
        values.put("levelCount", funnel.levels().size())
                .put("rowCount", Arrays.stream(funnel.lengths()).sum());
        values.put("firstColumn", funnel.firstColumn())
                .put("targetCount", funnel.targets().channels());
        values.put("relative", funnel.relative()).put("decoupling", funnel.decoupling());
        values.put("internalCount", signature.internalCoordinates().size());
        tables.integers("chainLengths", Arrays.stream(funnel.lengths()));
        tables.integers("shifted", IntStream.range(0, m).map(i -> funnel.shifted()[i] ? 1 : 0));
        tables.table("funnelTargets", funnel.targets());
        if (funnel.relative()) {
            tables.table("funnelRows", funnel.rows());
        } else {
            double[] rows = new double[funnel.rows().channels()];
            funnel.rows().evaluate(0, 0, rows);
            tables.reals("funnelRows", rows);
        }
        List<String> levels = new ArrayList<>();
        for (FunnelLevel level : funnel.levels()) {
            String gain = "{" + precision.literal(level.gain());
            if (level instanceof FunnelLevel.Exponential boundary) {
                levels.add(String.join(
                        ", ",
                        gain,
                        precision.literal(boundary.start()),
                        precision.literal(boundary.end()),
                        precision.literal(boundary.rate()),
                        "0, 0}"));
            } else if (level instanceof FunnelLevel.Tabulated boundary) {
                String table = "funnelPhi" + levels.size();
                tables.table(table, boundary.coefficients());
                levels.add(gain + ", 0, 0, 0, &" + table + ", " + tables.time(boundary.duration()) + "}");
            }
        }
        tables.define("Level levels[]", SharedValues.initialiser(levels.stream()));
    }

    private void addIntegrals() {
        int count = data.integral().count();
        values.put("integral", count > 0).put("integralCount", count);
        values.put("gains", count > 0 || law.hasEstimator() || data.feedback() instanceof LqrData);
        if (count > 0) {
            functions.add("outputs");
            tables.reals("integralMix", data.integral().mix());
            tables.table("integralGains", data.integral().gains());
        }
    }

    private void addEstimator() {
        boolean loops = law.hasEstimator() && !functions.has("forwardDynamics");
        values.put("estimator", law.hasEstimator()).put("solves", loops).put("solvesDynamics", loops);
        values.put("constrained", signature.multiplierCount() > 0)
                .put("memoryCount", data.integral().count());
        if (data.estimator().isEmpty()) {
            return;
        }
        functions.add("outputs");
        if (loops) {
            functions.add("massMatrix", "forces", "inputMatrix", "constraintBias");
        } else {
            functions.add("forwardDynamics");
        }
        if (loops || signature.multiplierCount() > 0) {
            functions.add("constraints", "velocityConstraints");
        }
        EstimatorData estimator = data.estimator().orElseThrow();
        SensorMap sensors = SensorMap.of(signature, estimator.sensors());
        double period = data.period();
        int waiting = EstimatorData.wholePeriods(estimator.delay(), period);
        values.put("waiting", waiting).put("substeps", estimator.substeps()).put("estimateCount", 2 * n + m);
        values.put("comingCount", (waiting + 1) * 2 * n).put("addedCount", (waiting + 1) * sensors.size());
        values.put("memoryCount", data.integral().count() + 2 * (n + m) + (waiting + 1) * (2 * n + sensors.size()));
        tables.integers(
                "sensorPlaces",
                IntStream.range(0, sensors.size())
                        .map(i -> sensors.stateIndex(i) >= 0 ? sensors.stateIndex(i) : 2 * n + sensors.outputIndex(i)));
        tables.define("real early", precision.literal(EstimatorData.remainder(estimator.delay(), period)));
        double[] lags = estimator.lags();
        double[] remaining =
                Arrays.stream(lags).map(lag -> Math.exp(-period / lag)).toArray();
        tables.reals("remaining", remaining);
        tables.reals(
                "meanRemaining",
                IntStream.range(0, m)
                        .mapToDouble(i -> lags[i] / period * (1 - remaining[i]))
                        .toArray());
        tables.reals("startGain", estimator.startGain());
        tables.table("estimatorGains", estimator.gains());
    }

    /** The estimator smooths friction at a speed of its own. */
    private void addTerms() {
        if (data.feedback() instanceof FunnelData || (data.integral().count() > 0 && !law.hasEstimator())) {
            tables.reals("lawTerms", functions.termsOf(data.model()));
        }
        data.estimator()
                .ifPresent(estimator -> tables.reals(
                        "estimatorTerms",
                        functions.termsOf(data.model().withFrictionSpeed(estimator.frictionSpeed()))));
    }

    private void addDescription(TriedLaw tried) {
        values.put("verdict", Quoting.paragraph(tried.verdict()));
        String feedback = (data.correction().isPresent() ? "a learnt correction, " : "")
                + (data.feedback() instanceof FunnelData ? "funnel feedback" : "LQR feedback")
                + (data.integral().count() > 0 ? ", integral action" : "")
                + (law.hasEstimator() ? ", an estimator" : "");
        values.put("origin", "scenario").put("feedbackText", feedback.replaceFirst(", ([^,]*)$", " and $1"));
        values.put(
                "description",
                Quoting.xml("A tracking controller for " + signature.name() + ". The reference starts "
                        + plain(-data.start()) + " s after the first step."));
        // Some importers refuse a negative time, so an FMU counts from its first step.
        values.put("span", Text.round(data.duration() - data.start(), 12));
        values.put("period", data.period()).put("start", data.start()).put("duration", data.duration());
        values.put("delay", data.delay()).put("sensorCount", law.sensors().size());
        values.put("end", tried.end()).put("endsAtRest", tried.endsAtRest());
        State start = law.startingState();
        List<String> coordinates = signature.coordinates();
        values.putNames(
                "coordinates",
                "Q",
                coordinates,
                i -> Map.of(
                        "unit", values.unitText(coordinates.get(i)),
                        "start", Literals.of(start.q()[i]),
                        "pose", plain(start.q()[i]),
                        "moving", tried.moves(start.v()[i]),
                        "speed", plain(start.v()[i])));
        values.putNames(
                "sensors",
                "SENSOR",
                law.sensors(),
                i -> Map.of("unit", values.unitText(law.sensors().get(i))));
        values.putNames(
                "inputs",
                "U",
                signature.inputs(),
                i -> Map.of(
                        "unit", values.inputUnitText(signature.inputs().get(i)),
                        "limited", Double.isFinite(data.limits()[i]),
                        "limit", Double.isFinite(data.limits()[i]) ? Text.rounded(data.limits()[i], 9) : ""));
    }

    /** Rounds to a nanometre, so that what a solver left of a zero is not printed. */
    private static String plain(double value) {
        return Text.rounded(Math.rint(value * 1e9) / 1e9 + 0.0, 9);
    }

    /** The readings and the commands, which start as the path does. */
    private List<FmuVariable> variables() {
        State start = law.startingState();
        double[] readings = new double[law.sensors().size()];
        SensorMap.of(signature, law.sensors()).read(law.model(), start.q(), start.v(), readings);
        double[] u = new double[m];
        law.controller().step(readings, u);
        List<FmuVariable> variables = new ArrayList<>();
        for (int i = 0; i < readings.length; i++) {
            String sensor = law.sensors().get(i);
            variables.add(new FmuVariable(sensor, Role.INPUT, values.unit(sensor), readings[i]));
        }
        for (int i = 0; i < m; i++) {
            String input = signature.inputs().get(i);
            variables.add(new FmuVariable(input, Role.COMMAND, values.inputUnit(input), u[i]));
        }
        return variables;
    }
}
