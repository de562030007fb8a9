package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Inputs as given functions of time. Those that are not named are zero. */
final class InputSignals implements Controller {
    private final String setting;
    private final List<String> names;
    private final int[] indices;
    private final Signal[] signals;
    private final double[] value = new double[1];

    InputSignals(Signature signature, Map<String, Signal> byName, String setting) {
        this.setting = setting;
        names = signature.inputs();
        signature.requireInputs(setting, byName.keySet());
        indices = byName.keySet().stream().mapToInt(names::indexOf).toArray();
        signals = byName.values().toArray(Signal[]::new);
    }

    @Override
    public boolean step(double t, double[] q, double[] v, double[] u) {
        Arrays.fill(u, 0);
        addTo(t, u);
        return true;
    }

    @Override
    public boolean openLoop() {
        return true;
    }

    /**
     * Returns those of the times at which a signal stops rising or falling. A step that must end there cannot pass over
     * a short pulse, as it otherwise might while the plant rests.
     */
    double[] turningPoints(double[] times) {
        DoubleStream.Builder turns = DoubleStream.builder();
        for (Signal signal : signals) {
            double last = Double.NaN;
            double trend = 0;
            for (int k = 0; k < times.length; k++) {
                signal.derivatives(times[k], value);
                double change = Math.signum(value[0] - last);
                if (Math.abs(trend) == 1 && change != trend) {
                    turns.add(times[k - 1]);
                }
                last = value[0];
                trend = change;
            }
        }
        return turns.build().toArray();
    }

    boolean isEmpty() {
        return signals.length == 0;
    }

    void addTo(double t, double[] u) {
        for (int i = 0; i < indices.length; i++) {
            signals[i].derivatives(t, value);
            if (!Double.isFinite(value[0])) {
                String name = names.get(indices[i]);
                throw new SetupException(
                        setting + "." + name,
                        "The expression for " + name + " is not finite at t = " + Text.brief(t)
                                + " s. It must have a value throughout the run");
            }
            u[indices[i]] += value[0];
        }
    }
}
