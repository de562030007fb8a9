package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.law.ControlDesign;
import java.util.Optional;

/**
 * The design to use, and the funnel design if a sound one was made on the way. They differ where LQR was clearly better.
 */
public record LawChoice(ControlDesign chosen, Optional<FunnelDesign> funnel) {
    /** Returns the choice of a design that was made elsewhere. */
    public static LawChoice of(ControlDesign design) {
        return new LawChoice(design, design instanceof FunnelDesign funnel ? Optional.of(funnel) : Optional.empty());
    }
}
