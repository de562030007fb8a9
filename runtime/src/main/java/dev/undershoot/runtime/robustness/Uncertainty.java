package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.mechanics.ParameterRanges;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.random.SobolSequenceGenerator;

/** The ranges of some parameters: a scenario's {@code uncertain} block. Set an instance up on one thread. */
public final class Uncertainty implements ParameterRanges {
    /** Beyond 64 corners, a sample says more for the same work. */
    private static final int MOST_CORNER_PARAMETERS = 6;

    /** Hipparchus has Sobol's direction numbers for this many dimensions. Further parameters are drawn at random. */
    private static final int SOBOL_DIMENSIONS = 1000;

    /** Each plant keeps its parameters for the result, at about 100 bytes for each. */
    private static final long MOST_VALUES = 5_000_000;

    private final Map<String, DoubleFunction<double[]>> ranges = new LinkedHashMap<>();

    /** Starts with every parameter known exactly. */
    public Uncertainty() {}

    /** Lets a parameter differ from the model's value by a share of it: 0.2 for 20 %. */
    public Uncertainty relative(String parameter, double share) {
        SetupException.requirePositive("uncertain." + parameter, share);
        ranges.put(parameter, nominal -> {
            if (nominal == 0) {
                throw new SetupException(
                        "uncertain." + parameter, parameter + " is 0, so a share of it is no range. Give [low, high]");
            }
            return new double[] {nominal - share * Math.abs(nominal), nominal + share * Math.abs(nominal)};
        });
        return this;
    }

    /** Lets a parameter lie between two values. */
    public Uncertainty between(String parameter, double low, double high) {
        if (!(low <= high) || Double.isInfinite(high - low)) {
            throw new SetupException(
                    "uncertain." + parameter, "The range of " + parameter + " must be finite, with its low end first");
        }
        ranges.put(parameter, nominal -> new double[] {low, high});
        return this;
    }

    /** Returns the uncertain parameters, in the order in which they were given. */
    public List<String> parameters() {
        return List.copyOf(ranges.keySet());
    }

    @Override
    public Map<String, double[]> about(Mechanism model) {
        List<String> names = model.signature().parameters();
        double[] values = model.parameterValues();
        Map<String, double[]> bounds = new LinkedHashMap<>();
        ranges.forEach((name, range) -> {
            int index = names.indexOf(name);
            if (index >= 0) {
                bounds.put(name, range.apply(values[index]));
            }
        });
        return bounds;
    }

    /**
     * Returns the corners while they are few and fit in the count, and then a Sobol sample shifted by the seed. Ranges
     * lie about the model's values, or about the plant's for parameters that only it has.
     */
    List<Map<String, Double>> plants(Mechanism model, Mechanism plant, int count, long seed, boolean withCorners) {
        int size = ranges.size();
        if (size == 0) {
            throw new SetupException(
                    "uncertain", "No parameter is uncertain. List some under uncertain, as in {m: 20%}");
        } else if ((long) size * count > MOST_VALUES) {
            throw new SetupException(
                    "samples",
                    count + " plants with " + size + " uncertain parameters do not fit in memory. Choose at most "
                            + MOST_VALUES / size + " plants");
        }
        List<double[]> bounds = bounds(model, plant);
        List<Map<String, Double>> plants = new ArrayList<>();
        if (withCorners && size <= MOST_CORNER_PARAMETERS && 1 << size <= count) {
            for (int corner = 0; corner < 1 << size; corner++) {
                int bits = corner;
                plants.add(plant(bounds, i -> (bits >> i) & 1));
            }
        }
        // Unlike Random, this generator scrambles its seed, so that near seeds give unrelated shifts.
        SplittableRandom random = new SplittableRandom(seed);
        double[] shift = random.doubles(size).toArray();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.min(size, SOBOL_DIMENSIONS));
        while (plants.size() < count) {
            double[] point = sobol.nextVector();
            plants.add(plant(bounds, i -> i < point.length ? (point[i] + shift[i]) % 1 : random.nextDouble()));
        }
        return plants;
    }

    private List<double[]> bounds(Mechanism model, Mechanism plant) {
        List<String> names = plant.signature().parameters();
        Map<String, double[]> aboutModel = about(model);
        List<double[]> bounds = new ArrayList<>();
        ranges.forEach((name, range) -> {
            if (!names.contains(name)) {
                throw new SetupException(
                        "uncertain." + name,
                        name + " is not a parameter" + (aboutModel.containsKey(name) ? " of the plant" : "")
                                + ". Choose from " + names);
            }
            double[] known = aboutModel.get(name);
            bounds.add(known != null ? known : range.apply(plant.parameterValues()[names.indexOf(name)]));
        });
        return bounds;
    }

    private Map<String, Double> plant(List<double[]> bounds, IntToDoubleFunction shares) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String name : ranges.keySet()) {
            double[] range = bounds.get(values.size());
            double share = shares.applyAsDouble(values.size());
            values.put(name, (1 - share) * range[0] + share * range[1]);
        }
        return Collections.unmodifiableMap(values);
    }
}
