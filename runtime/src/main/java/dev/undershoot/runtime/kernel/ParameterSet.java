package dev.undershoot.runtime.kernel;

import dev.undershoot.runtime.SetupException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of a model's parameters. Those that have not been set follow their defaults. Immutable. */
public final class ParameterSet {
    private static final String SETTING = "parameters";

    private final List<String> names;
    private final Map<String, Integer> indices;
    private final UnaryOperator<double[]> defaults;
    private final double[] given;
    private final double[] values;

    private ParameterSet(
            List<String> names, Map<String, Integer> indices, UnaryOperator<double[]> defaults, double[] given) {
        this.names = names;
        this.indices = indices;
        this.defaults = defaults;
        this.given = given;
        this.values = defaults.apply(given);
    }

    /**
     * Returns the set in which nothing is set.
     *
     * @param names the parameters' names
     * @param defaults computes all values from the given ones, in which NaN stands for "not set"
     */
    public static ParameterSet of(List<String> names, UnaryOperator<double[]> defaults) {
        Map<String, Integer> indices = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            indices.put(names.get(i), i);
        }
        double[] given = new double[names.size()];
        Arrays.fill(given, Double.NaN);
        return new ParameterSet(names, indices, defaults, given);
    }

    /** Returns one value. */
    public double get(int index) {
        return values[index];
    }

    /** Returns a copy of all values. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns this set with one parameter set. */
    public ParameterSet with(int index, double value) {
        double[] changed = given.clone();
        changed[index] = finite(index, value);
        return new ParameterSet(names, indices, defaults, changed);
    }

    /** Returns this set with the named parameters set. */
    public ParameterSet with(Map<String, Double> changes) {
        double[] changed = given.clone();
        for (Map.Entry<String, Double> change : changes.entrySet()) {
            int index = indexOf(change.getKey());
            changed[index] = finite(index, change.getValue());
        }
        return new ParameterSet(names, indices, defaults, changed);
    }

    /** Refuses any real change, for a class whose parameters were frozen into constants. */
    public void requireUnchanged(Map<String, Double> changes) {
        for (Map.Entry<String, Double> change : changes.entrySet()) {
            if (values[indexOf(change.getKey())] != change.getValue()) {
                throw new SetupException(
                        SETTING + "." + change.getKey(),
                        "The parameter " + change.getKey() + " was frozen into a constant. Change it in the model"
                                + " file, or generate the class without freezing its parameters");
            }
        }
    }

    /** Returns the terms that the formulas compute from the values, having checked that all are finite. */
    public double[] terms(UnaryOperator<double[]> formulas) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw notFinite("the parameter " + names.get(i));
            }
        }
        double[] terms = formulas.apply(values);
        for (double term : terms) {
            if (!Double.isFinite(term)) {
                throw notFinite("a term of the equations");
            }
        }
        return terms;
    }

    private SetupException notFinite(String what) {
        StringJoiner changes = new StringJoiner(", ").setEmptyValue("the default parameters");
        for (int i = 0; i < given.length; i++) {
            if (!Double.isNaN(given[i])) {
                changes.add(names.get(i) + " = " + given[i]);
            }
        }
        return new SetupException(
                SETTING,
                "With " + changes + ", " + what + " is not finite. Choose values that leave the mass matrix"
                        + " invertible, and cause no division by zero and no root of a negative number");
    }

    private int indexOf(String name) {
        Integer index = indices.get(name);
        if (index == null) {
            String known = names.isEmpty() ? "It has none" : "Use one of " + String.join(", ", names);
            throw new SetupException(SETTING + "." + name, "The model has no parameter " + name + ". " + known);
        }
        return index;
    }

    private double finite(int index, double value) {
        if (!Double.isFinite(value)) {
            String name = names.get(index);
            throw new SetupException(
                    SETTING + "." + name, "The parameter " + name + " is " + value + ". Give a finite number");
        }
        return value;
    }

    /** Two sets are equal if the same parameters are set, and all have the same values. */
    @Override
    @SuppressWarnings("exports") // Users do not need the annotation on their module path.
    public boolean equals(@Nullable Object other) {
        return other instanceof ParameterSet set
                && names.equals(set.names)
                && Arrays.equals(given, set.given)
                && Arrays.equals(values, set.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < values.length; i++) {
            text.add(names.get(i) + "=" + values[i]);
        }
        return text.toString();
    }
}
