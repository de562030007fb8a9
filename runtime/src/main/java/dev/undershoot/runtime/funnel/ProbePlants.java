package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Plants that a default design must cope with: the model with its inertial parameters a little off. */
final class ProbePlants {
    private static final double MISMATCH = 1.12;

    private ProbePlants() {}

    /** A plant, and its own states of rest at the ends of the path. */
    record Probe(Mechanism plant, List<State> rests) {}

    /** Returns the model itself first. */
    static List<Probe> of(PathSurvey survey) {
        Mechanism model = survey.inverse.model();
        List<String> inertial = inertialParameters(model, survey.rests.get(0));
        List<IntPredicate> patterns = List.of(i -> true, i -> false, i -> i % 2 == 0, i -> i % 2 == 1);
        List<Probe> probes = new ArrayList<>(List.of(new Probe(model, survey.rests)));
        for (IntPredicate heavier : patterns.subList(0, Math.min(4, 2 * inertial.size()))) {
            Map<String, Double> changes = new HashMap<>();
            for (int i = 0; i < inertial.size(); i++) {
                changes.put(inertial.get(i), scaled(model, inertial.get(i), heavier.test(i) ? MISMATCH : 1 / MISMATCH));
            }
            try {
                Mechanism plant = model.with(changes);
                NormalForm normalForm = new NormalForm(plant);
                List<State> rests = survey.rests.stream()
                        .map(rest -> normalForm.equilibrium(survey.outputs(rest), rest))
                        .toList();
                Dynamics.at(plant, rests.get(0));
                probes.add(new Probe(plant, rests));
            } catch (NoSolutionException | SetupException notAMechanism) {
                // A mix of changes that no mechanism can have says nothing about the design.
            }
        }
        return probes;
    }

    /** Of those that change no constraint, output or body pose, the ones that change M; failing that, all of them. */
    private static List<String> inertialParameters(Mechanism model, State rest) {
        double[] q = Vectors.beside(rest.q(), 0.1);
        double[] mass = mass(model, q);
        double[] geometry = geometry(model, q);
        List<String> physical = new ArrayList<>();
        List<String> inertial = new ArrayList<>();
        for (String name : model.signature().parameters()) {
            try {
                Mechanism changed = model.with(Map.of(name, scaled(model, name, 1.001)));
                if (Vectors.distance(geometry(changed, q), geometry) == 0) {
                    (Vectors.distance(mass(changed, q), mass) > 0 ? inertial : physical).add(name);
                }
            } catch (SetupException atItsLimit) {
                // A parameter that cannot grow is not one to vary.
            }
        }
        return inertial.isEmpty() ? physical : inertial;
    }

    private static double scaled(Mechanism model, String parameter, double factor) {
        return factor * model.parameterValues()[model.signature().parameters().indexOf(parameter)];
    }

    private static double[] mass(Mechanism model, double[] q) {
        double[] mass = new double[q.length * q.length];
        model.massMatrix(q, mass);
        return mass;
    }

    private static double[] geometry(Mechanism model, double[] q) {
        Signature signature = model.signature();
        double[] gaps = new double[signature.constraints().size()];
        double[] y = new double[signature.outputs().size()];
        double[] poses = new double[12 * signature.bodies().size()];
        model.constraints(q, gaps, new double[gaps.length * q.length]);
        model.outputs(q, q, y);
        model.bodyPoses(q, poses);
        return Vectors.concat(Vectors.concat(gaps, y), poses);
    }
}
