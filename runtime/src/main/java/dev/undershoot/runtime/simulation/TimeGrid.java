package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.text.Text;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Times from a start to an end, at the multiples of a spacing. */
public final class TimeGrid {
    private static final int MOST_TIMES = 1_000_000;

    private TimeGrid() {}

    /**
     * Returns the start, the multiples of the spacing after it, and the end.
     *
     * @param setting the name under which a spacing that is too fine is refused
     */
    public static double[] between(double start, double end, double spacing, String setting) {
        SetupException.requirePositive(setting, spacing);
        if ((end - start) / spacing > MOST_TIMES) {
            throw new SetupException(
                    setting,
                    "A " + setting + " of " + Text.brief(spacing) + " s over " + Text.brief(end - start)
                            + " s gives more than the limit of " + MOST_TIMES + " instants. Choose a longer " + setting
                            + " or a shorter duration");
        }
        // In decimal, three times 0.1 is 0.3 and not 0.30000000000000004.
        BigDecimal decimal = BigDecimal.valueOf(spacing);
        double digits = decimal.unscaledValue().doubleValue();
        double unit = Math.pow(10, decimal.scale());
        DoubleStream inside = LongStream.range(
                        (long) Math.floor(start / spacing + 1e-6) + 1, (long) Math.ceil(end / spacing - 1e-6))
                .mapToDouble(k -> k * digits / unit);
        return DoubleStream.concat(DoubleStream.concat(DoubleStream.of(start), inside), DoubleStream.of(end))
                .toArray();
    }
}
