package dev.undershoot.runtime.design;

import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Margins;
import java.util.List;
import java.util.Optional;

/** What the designs of both laws share: all that their loop says of itself. */
public abstract class CheckedDesign implements ControlDesign {
    private final FeedbackLoop loop;
    private final boolean automatic;
    private final List<String> notices;

    protected CheckedDesign(FeedbackLoop loop, boolean automatic, List<String> notices) {
        this.loop = loop;
        this.automatic = automatic;
        this.notices = notices;
    }

    @Override
    public ControlLaw law() {
        return loop.law();
    }

    @Override
    public boolean automatic() {
        return automatic;
    }

    @Override
    public List<String> notices() {
        return loop.withWarning(notices);
    }

    @Override
    public Optional<String> instability() {
        return loop.instability();
    }

    @Override
    public Optional<Margins> margins() {
        return loop.margins();
    }

    @Override
    public Optional<String> assumption() {
        return loop.assumption();
    }
}
