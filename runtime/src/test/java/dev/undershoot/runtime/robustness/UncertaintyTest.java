package dev.undershoot.runtime.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.fixtures.HandWrittenMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class UncertaintyTest {
    private static final class ManyParameters extends HandWrittenMechanism {
        ManyParameters(String[] names) {
            super(Signature.builder("Many").parameters(names).build(), new double[names.length]);
        }

        @Override
        protected Mechanism create(double[] parameters) {
            return this;
        }

        @Override
        public void massMatrix(double[] q, double[] mass) {}

        @Override
        public void forces(double[] q, double[] v, double[] f) {}

        @Override
        public void inputMatrix(double[] q, double[] b) {}

        @Override
        public void outputs(double[] q, double[] v, double[] y) {}
    }

    @Test
    void nearSeedsGiveUnrelatedPlants() {
        Mechanism mass = new SlidingMass();
        Uncertainty unit = new Uncertainty().between("k", 0, 1);
        double[] first = LongStream.rangeClosed(1, 100)
                .mapToDouble(
                        seed -> unit.plants(mass, mass, 1, seed, false).get(0).get("k"))
                .sorted()
                .toArray();
        // Kolmogorov's bound for 100 uniform values, at 1 %.
        for (int i = 0; i < first.length; i++) {
            assertThat(Math.abs(first[i] - (i + 0.5) / 100)).isLessThan(0.163);
        }
    }

    @Test
    void thousandsOfParametersEachCoverTheirRange() {
        String[] names = IntStream.range(0, 2500).mapToObj(i -> "p" + i).toArray(String[]::new);
        Uncertainty all = new Uncertainty();
        Arrays.stream(names).forEach(name -> all.between(name, 2, 3));
        Mechanism model = new ManyParameters(names);
        List<Map<String, Double>> plants = all.plants(model, model, 64, 1, true);
        for (String name : List.of("p0", "p999", "p1000", "p2499")) {
            double[] values = plants.stream()
                    .mapToDouble(plant -> plant.get(name))
                    .sorted()
                    .toArray();
            assertThat(values[0]).isBetween(2.0, 2.1);
            assertThat(values[63]).isBetween(2.9, 3.0);
        }
    }
}
