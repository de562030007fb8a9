package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** The interval on which the inverse is solved, and what a user should know about that choice. */
record Horizon(double start, double end, List<String> notices) {
    /** How many time constants bring a mode down to 1e-8. */
    private static final double DECAY = 18.4;

    /** The automatic horizon reaches beyond the run by at most so many seconds, or so many durations if that is more. */
    private static final double LONGEST_LEAD = 20;

    private static final double LONGEST_LEAD_IN_RUNS = 10;

    /** The first mesh's panels between two breakpoints. Odd counts keep a periodic path from looking constant. */
    private static final int RESTING_PANELS = 11;

    private static final int MOVING_PANELS = 17;

    /** A path with so few corners, its ends included, can afford more panels between them. */
    private static final int FEW_CORNERS = 5;

    private static final int MOVING_PANELS_IF_FEW = 37;

    /** Takes the least time by which the automatic horizon outlasts the run. */
    static Horizon of(Feedforward settings, OutputPath path, List<Complex> unstableZeros, double overrun) {
        double duration = path.duration();
        List<String> notices = new ArrayList<>();
        double lead = lead(unstableZeros);
        double longest = Math.max(LONGEST_LEAD, LONGEST_LEAD_IN_RUNS * duration);
        double start = -Math.min(longest, lead);
        double end = duration + Math.max(overrun, Math.min(longest, lead));
        if (!Double.isNaN(settings.from)) {
            start = settings.from;
            end = settings.to;
            if (start > 0 || end < duration) {
                throw new SetupException(
                        "feedforward.horizon",
                        "The horizon does not cover the run. Start it at 0 or earlier, and end it at "
                                + Text.brief(duration) + " or later");
            }
        } else if (!Double.isNaN(settings.margin)) {
            start = -settings.margin;
            end = duration + settings.margin;
        } else if (lead > longest && settings.preactuation) {
            notices.add("The slowest unstable zero asks for " + Text.brief(lead) + " s of pre-actuation, of which "
                    + Text.brief(longest) + " s are used. Set feedforward.horizon for more.");
        }
        return new Horizon(start + 0.0, path.lookAhead(end), notices);
    }

    /**
     * An exact inverse cannot join a path that is already moving, so it starts on it.
     *
     * @param resting whether the mechanism is given no velocity at the start
     */
    Horizon joining(OutputPath path, boolean resting) {
        if (path.startsAtRest() || (start == 0 && !resting)) {
            return this;
        }
        String notice =
                "The reference is already moving at t = 0, so " + (start < 0 ? "there is no pre-actuation, and " : "")
                        + "a start at rest is an initial error for the feedback, which may answer with large inputs.";
        return new Horizon(0, end, List.of(notice));
    }

    /** Returns the first mesh: edges on the path's breakpoints, with panels that grow away from where it moves. */
    double[] mesh(OutputPath path) {
        double[] corners = Intervals.cut(start, end, path.breakpoints());
        int moving = corners.length <= FEW_CORNERS ? MOVING_PANELS_IF_FEW : MOVING_PANELS;
        DoubleStream.Builder edges = DoubleStream.builder().add(start);
        for (int i = 1; i < corners.length; i++) {
            boolean before = corners[i] <= 0;
            boolean after = corners[i - 1] >= path.restsFrom();
            int panels = before || after ? RESTING_PANELS : moving;
            for (int k = 1; k < panels; k++) {
                double share = (double) k / panels;
                double graded = before ? share * (2 - share) : after ? share * share : share;
                edges.add(corners[i - 1] + graded * (corners[i] - corners[i - 1]));
            }
            edges.add(corners[i]);
        }
        return edges.build().toArray();
    }

    /** Returns the settling time of the slowest zero, rounded up to two digits so that runs start at a plain time. */
    static double lead(List<Complex> zeros) {
        double time =
                zeros.stream().mapToDouble(zero -> DECAY / zero.getReal()).max().orElse(0);
        return Text.round(1.05 * time, 2);
    }
}
