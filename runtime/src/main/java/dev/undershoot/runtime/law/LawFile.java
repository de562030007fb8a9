package dev.undershoot.runtime.law;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.StoredTableCheck;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.EstimatorData;
import dev.undershoot.runtime.stages.FunnelData;
import dev.undershoot.runtime.stages.FunnelLevel;
import dev.undershoot.runtime.stages.IntegralData;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.stages.LqrData;
import dev.undershoot.runtime.text.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which entries hold a law in format 1. {@link LawEntries} has their syntax. */
final class LawFile {
    /** The model is compared at this many states of the path. */
    private static final int WITNESSES = 5;

    /** Another release may round differently, but not by this share of a quantity's size. */
    private static final double SAME = 1e-7;

    private LawFile() {}

    static String write(LawData law) {
        LawEntries file = new LawEntries(LawEntries.Content.LAW);
        Signature signature = law.model().signature();
        file.putText("model", Text.quoted(signature.name()));
        file.putText("names", names(signature));
        file.put("parameters", law.model().parameterValues());
        file.put("friction_speed", law.model().frictionSpeed());
        file.put("times", law.start(), law.duration(), law.period());
        file.put("advances", law.advances());
        file.put("limits", law.limits());
        file.put("path", law.path());
        if (law.feedback() instanceof FunnelData funnel) {
            write(funnel, file);
        } else if (law.feedback() instanceof LqrData lqr) {
            file.put("lqr.gains", lqr.gains());
        }
        file.put("integral.mix", law.integral().mix());
        file.put("integral.scales", law.integral().scales());
        file.put("integral.gains", law.integral().gains());
        law.estimator().ifPresent(estimator -> {
            file.put(
                    "estimator.sensors",
                    estimator.sensors().stream()
                            .mapToDouble(readable(signature)::indexOf)
                            .toArray());
            file.put("estimator.settings", estimator.delay(), estimator.frictionSpeed(), estimator.substeps());
            file.put("estimator.lags", estimator.lags());
            file.put("estimator.start", estimator.startGain());
            file.put("estimator.gains", estimator.gains());
        });
        law.correction().ifPresent(table -> file.put("correction", table));
        witnesses(law).forEach((kind, values) -> file.put("witness." + kind, values));
        return file.text();
    }

    private static void write(FunnelData funnel, LawEntries file) {
        file.put(
                "funnel.lengths",
                Arrays.stream(funnel.lengths()).asDoubleStream().toArray());
        file.put("funnel.settings", funnel.firstColumn(), funnel.relative() ? 1 : 0, funnel.decoupling() ? 1 : 0);
        file.put(
                "funnel.shifted",
                IntStream.range(0, funnel.shifted().length)
                        .mapToDouble(i -> funnel.shifted()[i] ? 1 : 0)
                        .toArray());
        file.put("funnel.rows", funnel.rows());
        file.put("funnel.targets", funnel.targets());
        for (int i = 0; i < funnel.levels().size(); i++) {
            if (funnel.levels().get(i) instanceof FunnelLevel.Exponential level) {
                file.put("funnel.level" + i, level.gain(), level.start(), level.end(), level.rate());
            } else if (funnel.levels().get(i) instanceof FunnelLevel.Tabulated level) {
                file.put("funnel.level" + i, level.gain(), level.duration());
                file.put("funnel.phi" + i, level.coefficients());
            }
        }
    }

    static LawData read(String name, byte[] bytes, Mechanism given) {
        LawEntries file = LawEntries.parse(LawEntries.Content.LAW, name, new String(bytes, StandardCharsets.UTF_8));
        Signature signature = given.signature();
        if (!file.text("names").equals(names(signature))) {
            throw file.refused(
                    "names",
                    "it was made for " + file.text("model") + ", whose coordinates, inputs or outputs are not those of "
                            + signature.name(),
                    "Load it with that model");
        }
        StoredTableCheck.parameters(given, file.numbers("parameters")).ifPresent(cause -> {
            throw file.refused("parameters", cause, "Give the model those values, or design the law again");
        });
        double[] times = file.numbers("times");
        double[] scales = file.numbers("integral.scales");
        LawData law = new LawData(
                given.withFrictionSpeed(file.numbers("friction_speed")[0]),
                times[0],
                times[1],
                times[2],
                file.panels("path"),
                file.numbers("advances"),
                file.numbers("limits"),
                file.has("funnel.lengths") ? funnel(file) : new LqrData(file.gains("lqr.gains")),
                new IntegralData(scales.length, file.numbers("integral.mix"), file.gains("integral.gains"), scales),
                file.has("estimator.sensors") ? Optional.of(estimator(file, signature)) : Optional.empty(),
                file.has("correction") ? Optional.of(file.panels("correction")) : Optional.empty());
        witnesses(law).forEach((kind, own) -> {
            double[] stored = file.numbers("witness." + kind);
            if (own.length != stored.length
                    || !(Vectors.largest(Vectors.difference(own, stored)) <= SAME * (SAME + Vectors.largest(stored)))) {
                throw file.refused(
                        "witness." + kind,
                        "it was made for another model than " + signature.name() + " as it is now: their "
                                + kind.replace('_', ' ') + " differ",
                        "Design the law again");
            }
        });
        return law;
    }

    private static FunnelData funnel(LawEntries file) {
        int[] lengths = Arrays.stream(file.numbers("funnel.lengths"))
                .mapToInt(length -> (int) length)
                .toArray();
        List<FunnelLevel> levels = new ArrayList<>();
        for (int i = 0; i < Arrays.stream(lengths).max().orElse(0); i++) {
            double[] level = file.numbers("funnel.level" + i);
            levels.add(
                    level.length == 2
                            ? new FunnelLevel.Tabulated(level[0], file.panels("funnel.phi" + i), level[1])
                            : new FunnelLevel.Exponential(level[0], level[1], level[2], level[3]));
        }
        double[] settings = file.numbers("funnel.settings");
        double[] flags = file.numbers("funnel.shifted");
        boolean[] shifted = new boolean[flags.length];
        IntStream.range(0, flags.length).forEach(i -> shifted[i] = flags[i] != 0);
        return new FunnelData(
                lengths,
                shifted,
                (int) settings[0],
                settings[1] != 0,
                settings[2] != 0,
                file.panels("funnel.rows"),
                file.panels("funnel.targets"),
                List.copyOf(levels));
    }

    private static EstimatorData estimator(LawEntries file, Signature signature) {
        double[] settings = file.numbers("estimator.settings");
        return new EstimatorData(
                Arrays.stream(file.numbers("estimator.sensors"))
                        .mapToObj(index -> readable(signature).get((int) index))
                        .toList(),
                settings[0],
                file.numbers("estimator.lags"),
                settings[1],
                (int) settings[2],
                file.numbers("estimator.start"),
                file.gains("estimator.gains"));
    }

    /** Returns what the model gives at some states of the path. A model is recognised by that, not by a hash of its file. */
    private static Map<String, double[]> witnesses(LawData law) {
        Mechanism model = law.model().copy();
        Signature signature = model.signature();
        double[] planned = new double[law.path().channels()];
        double[] a = new double[signature.coordinates().size()];
        double[] y = new double[signature.outputs().size()];
        double[] phi = new double[law.feedback() instanceof FunnelData ? 2 * a.length : 0];
        Map<String, double[]> witnesses = new TreeMap<>();
        for (int k = 0; k < WITNESSES; k++) {
            law.path().evaluate(law.duration() * k * k / (WITNESSES * WITNESSES), 0, planned);
            // A pose at rest may give zeros whatever the model is, so the states lie a little beside the path.
            State state = State.of(
                    Vectors.beside(Arrays.copyOf(planned, 2 * a.length), signature.multiplierCount() > 0 ? 0 : 1e-3));
            double[] u = Vectors.beside(Arrays.copyOfRange(planned, 2 * a.length + y.length, planned.length), 1);
            model.forwardDynamics(state.q(), state.v(), u, a, new double[signature.multiplierCount()]);
            model.outputs(state.q(), state.v(), y);
            if (phi.length > 0) {
                model.normalForm(state.q(), state.v(), phi);
            }
            Map.of("accelerations", a, "outputs", y, "normal_forms", phi)
                    .forEach((kind, values) -> witnesses.merge(
                            kind,
                            Arrays.stream(values)
                                    .map(value -> Double.isFinite(value) ? value : 0)
                                    .toArray(),
                            Vectors::concat));
        }
        return witnesses;
    }

    private static List<String> readable(Signature signature) {
        return Stream.concat(signature.states().stream(), signature.outputs().stream())
                .toList();
    }

    private static String names(Signature signature) {
        return Stream.of(signature.coordinates(), signature.inputs(), signature.outputs())
                .map(names -> names.stream().map(Text::quoted).toList().toString())
                .collect(Collectors.joining(" "));
    }
}
