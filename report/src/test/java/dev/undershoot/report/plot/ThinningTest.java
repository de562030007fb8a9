package dev.undershoot.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ThinningTest {
    @Property(seed = "1", tries = 200)
    void keepsTheEndsAndEveryPeakNearItsTime(
            @ForAll @IntRange(min = 1, max = 200) int rows, @ForAll @IntRange(min = 1, max = 20) int bucket) {
        double[] values = new Random(rows).doubles(rows).toArray();
        Thinning thinning = new Thinning(bucket);
        double[] times =
                thinning.apply(IntStream.range(0, rows).asDoubleStream().toArray());
        double[] kept = thinning.apply(values);

        assertThat(times)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0)
                .endsWith(rows - 1)
                .hasSameSizeAs(kept);
        assertThat(kept).startsWith(values[0]).endsWith(values[rows - 1]);
        for (int row = 0; row < rows; row++) {
            int time = row;
            double[] near = IntStream.range(0, kept.length)
                    .filter(i -> Math.abs(times[i] - time) < bucket)
                    .mapToDouble(i -> kept[i])
                    .sorted()
                    .toArray();
            assertThat(values[row]).isBetween(near[0], near[near.length - 1]);
        }
    }

    @Property(seed = "1", tries = 100)
    void curveKeepsItsEndsAndItsExtent(
            @ForAll @IntRange(min = 1, max = 200) int rows, @ForAll @IntRange(min = 1, max = 20) int bucket) {
        double[] x = new Random(rows).doubles(rows).toArray();
        double[] y = new Random(-rows).doubles(rows).toArray();
        int[] kept = new Thinning(bucket).rows(x, y);

        assertThat(kept).startsWith(0).endsWith(rows - 1);
        assertThat(Arrays.stream(kept).mapToDouble(row -> x[row]).max())
                .isEqualTo(Arrays.stream(x).max());
        assertThat(Arrays.stream(kept).mapToDouble(row -> y[row]).min())
                .isEqualTo(Arrays.stream(y).min());
    }
}
