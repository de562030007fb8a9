package dev.undershoot.cli.console;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Json;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The JSON of {@code eval}: every term of the equations at one state. */
public final class EvalJson {
    private final Mechanism model;
    private final Signature signature;
    private final State state;
    private final int n;
    private final Json json = new Json();
    private final List<String> omitted = new ArrayList<>();

    /**
     * Evaluates a model at a state, taken as given.
     *
     * @throws NoSolutionException if the equations of motion are not finite there, or cannot be solved
     */
    public EvalJson(Mechanism model, State state, double[] u) {
        this.model = model;
        this.state = state;
        signature = model.signature();
        n = signature.coordinates().size();
        json.put("coordinates", signature.coordinates());
        json.put("inputs", signature.inputs());
        json.put("outputs", signature.outputs());
        forces();
        constraints();
        inputsAndOutputs();
        if (!omitted.isEmpty()) {
            throw new NoSolutionException(String.join(", ", omitted) + (omitted.size() > 1 ? " are" : " is")
                    + " not finite at " + Text.assignments(signature.coordinates(), state.q())
                    + ". Look for a division by zero, a root of a negative number or an overflow");
        }
        Dynamics dynamics = Dynamics.at(model, state, u);
        vector("acceleration", dynamics.acceleration());
        vector("mu", dynamics.mu());
        vector("lambda", dynamics.lambda());
        if (signature.trackable()) {
            normalForm();
        }
    }

    public String json() {
        return json.text() + "\n";
    }

    /** Returns the keys that the model has, but that are left out because they have no value at this state. */
    public List<String> omitted() {
        return List.copyOf(omitted);
    }

    private void forces() {
        double[] mass = new double[n * n];
        double[] f = new double[n];
        model.massMatrix(state.q(), mass);
        model.forces(state.q(), state.v(), f);
        matrix("M", rows(mass, n));
        vector("f", f);
    }

    private void constraints() {
        double[] g = new double[signature.constraints().size()];
        double[] positionRows = new double[g.length * n];
        model.constraints(state.q(), g, positionRows);
        vector("g", g);
        matrix("G", rows(positionRows, g.length));
        double[] j = new double[signature.velocityConstraints().size()];
        double[] velocityRows = new double[j.length * n];
        model.velocityConstraints(state.q(), velocityRows, j);
        matrix("J", rows(velocityRows, j.length));
        vector("j", j);
    }

    private void inputsAndOutputs() {
        double[] b = new double[n * signature.inputs().size()];
        double[] y = new double[signature.outputs().size()];
        model.inputMatrix(state.q(), b);
        model.outputs(state.q(), state.v(), y);
        matrix("B", rows(b, n));
        vector("y", y);
    }

    private void normalForm() {
        NormalForm form = new NormalForm(model);
        matrix("Gamma", form.gamma(state));
        matrix("S", form.schurComplement(state));
        json.put("internal_coordinates", signature.internalCoordinates());
        vector("eta", form.eta(state));
        vector("eta_dot", form.etaDot(state));
    }

    private static double[][] rows(double[] entries, int count) {
        double[][] rows = new double[count][];
        Arrays.setAll(
                rows,
                i -> Arrays.copyOfRange(entries, i * (entries.length / count), (i + 1) * (entries.length / count)));
        return rows;
    }

    private void vector(String key, double[] values) {
        if (Vectors.finite(values)) {
            json.put(key, values);
        } else {
            omitted.add(key);
        }
    }

    private void matrix(String key, double[][] rows) {
        if (!Arrays.stream(rows).allMatch(Vectors::finite)) {
            omitted.add(key);
        } else {
            json.put(key, rows);
        }
    }
}
