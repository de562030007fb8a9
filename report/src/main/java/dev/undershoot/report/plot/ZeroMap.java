package dev.undershoot.report.plot;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.analysis.InternalDynamics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hipparchus.complex.Complex;

/** The zeros in the complex plane. */
public final class ZeroMap {
    private static final int MOST_LISTED = 12;

    private ZeroMap() {}

    /** Returns the word for a side. */
    public static String side(InternalDynamics.Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the figure, or nothing if there are no zeros. {@code where} ends "linearised at …". */
    public static String figure(Figures figures, InternalDynamics internal, String where) {
        if (internal.zeros().isEmpty()) {
            return "";
        }
        Panel panel = Panel.plane("Re <math><mi>s</mi></math> [1/s]", "Im <math><mi>s</mi></math> [1/s]");
        for (InternalDynamics.Side side : InternalDynamics.Side.values()) {
            List<Complex> zeros = internal.zeros(side);
            double[] real = new double[zeros.size()];
            double[] imaginary = new double[zeros.size()];
            for (int i = 0; i < real.length; i++) {
                real[i] = zeros.get(i).getReal();
                imaginary[i] = zeros.get(i).getImaginary();
            }
            String colour =
                    switch (side) {
                        case STABLE -> Pen.BLUE;
                        case MARGINAL -> Pen.BLACK;
                        case UNSTABLE -> Pen.VERMILION;
                    };
            Pen pen = new Pen(side(side), colour, Pen.Stroke.RING, "");
            panel.marks(pen, figures.columns(), real, imaginary);
        }
        List<String> listed = new ArrayList<>();
        int skipped = Math.max(0, internal.zeros().size() - MOST_LISTED);
        for (Complex zero : internal.zeros().subList(skipped, internal.zeros().size())) {
            listed.add(Numbers.complex(zero));
        }
        String caption = "The eigenvalues of the internal dynamics, linearised at " + where
                + (skipped > 0 ? ". Those furthest right are " : ": ") + String.join(", ", listed)
                + ". The shaded half is unstable.";
        return figures.figure("Zeros", Html.escape(caption), List.of(panel.complex()));
    }
}
