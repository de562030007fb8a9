package dev.undershoot.runtime.law;

import dev.undershoot.runtime.NoSolutionException;
import java.util.List;
import java.util.Optional;

/** A control law together with how it was arrived at and how robust it is. Immutable, and safe from any thread. */
public interface ControlDesign {
    /** Returns the law. */
    ControlLaw law();

    /** Returns the {@code feedback} block that gives this design again. */
    String yaml();

    /** Returns whether the design chose the gains. */
    boolean automatic();

    /** Returns what a user should know, such as why this law was taken. */
    List<String> notices();

    /**
     * Says where small errors grow on the law's own model, if they do. The loop is followed along the whole path as it is
     * sampled, with its estimator, delay and lags. An automatic design never fails this check.
     */
    Optional<String> instability();

    /** Returns how far the machine may differ from the model, unless the loop is unstable already. */
    Optional<Margins> margins();

    /** Says, for a design without hardware, how strongly the gains would react to a real sensor. */
    Optional<String> assumption();

    /** Returns how many figures {@link #varied} can change. */
    int knobs();

    /**
     * Returns the design with each of its figures multiplied by exp of a number, and rounded as it is printed.
     *
     * @throws NoSolutionException if those figures give no law
     */
    ControlDesign varied(double[] logFactors);
}
