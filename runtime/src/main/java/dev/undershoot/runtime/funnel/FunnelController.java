package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The funnel law at work on the whole state. One thread at a time may use an instance. */
public final class FunnelController implements Controller {
    private final LawController law;
    private final double[] ratio;

    FunnelController(LawController law) {
        this.law = law;
        ratio = Objects.requireNonNull(law.signals().get(Quantity.FUNNEL_RATIO));
    }

    /**
     * Computes the input from a measured state, without allocating. Near and beyond a funnel's boundary the gain is
     * held, so the input stays bounded and keeps its sign. A state that is not finite gets the feedforward alone.
     *
     * @return whether every error level is inside its funnel
     */
    @Override
    public boolean step(double t, double[] q, double[] v, double[] u) {
        return law.step(t, q, v, u);
    }

    @Override
    public boolean evaluate(double t, double[] q, double[] v, double[] u) {
        return law.evaluate(t, q, v, u);
    }

    /** Returns φ‖ē‖ of the last call. */
    public double funnelRatio() {
        return ratio[0];
    }

    @Override
    public double[] corners() {
        return law.corners();
    }

    @Override
    public double[] state() {
        return law.state();
    }

    @Override
    public void stateRate(double[] rate) {
        law.stateRate(rate);
    }

    @Override
    public void stateScales(double[] scales) {
        law.stateScales(scales);
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return law.signals();
    }

    @Override
    public Optional<String> breach() {
        return law.breach();
    }
}
