package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import java.util.Arrays;
import java.util.List;

/**
 * Clips commands, delays them, and follows them with a lag. The lag is solved in closed form, so a short one does not
 * make the loop stiff. Until the first command arrives the actuators already give it, as if they had held the start.
 */
final class SimulatedActuators {
    private final Actuator[] actuators;
    private final double delay;
    private final double sameInstant;

    /** The commands on their way, and when they arrive, in a ring. */
    private final double[][] inFlight;

    private final double[] arrivals;
    private int sent;
    private int arrived;

    private final double[] target;
    private final double[] gapAtArrival;
    private double lastArrival;
    private double lastExponent;
    private double decay = 1;

    private final boolean[] clipping;
    private final double[] clippedTime;
    private double firstSent;
    private double lastSent;

    SimulatedActuators(Hardware hardware, List<String> inputs, Schedule schedule) {
        actuators = inputs.stream().map(hardware::actuator).toArray(Actuator[]::new);
        delay = hardware.delay();
        sameInstant = schedule.sameInstant;
        // The first and the last period may be short, and one command is sent before another has arrived.
        arrivals = new double
                [(int) Math.min(
                        (StatusDecision.FURTHER_LENGTHS + 1.0) * schedule.stopCount(),
                        Math.ceil(delay / schedule.period) + 3)];
        inFlight = new double[arrivals.length][actuators.length];
        target = new double[actuators.length];
        gapAtArrival = new double[actuators.length];
        clipping = new boolean[actuators.length];
        clippedTime = new double[actuators.length];
    }

    int size() {
        return actuators.length;
    }

    boolean allLag() {
        return Arrays.stream(actuators).allMatch(actuator -> actuator.lag() > 0);
    }

    /** Clips a command and sends it on its way. */
    void send(double t, double[] command, double[] clipped) {
        for (int i = 0; i < actuators.length; i++) {
            double limit = actuators[i].limit();
            clippedTime[i] += clipping[i] ? t - lastSent : 0;
            // A controller that knows the limit sends exactly that.
            clipping[i] = Math.abs(command[i]) >= limit;
            clipped[i] = Math.max(-limit, Math.min(limit, command[i]));
        }
        if (sent == 0) {
            firstSent = t;
            lastArrival = t;
            System.arraycopy(clipped, 0, target, 0, target.length);
        }
        lastSent = t;
        int slot = sent++ % arrivals.length;
        arrivals[slot] = t + delay;
        System.arraycopy(clipped, 0, inFlight[slot], 0, target.length);
    }

    /** Lets the commands arrive that are due. Returns when the next one will, or infinity. */
    double deliver(double t) {
        for (; arrived < sent; arrived++) {
            int slot = arrived % arrivals.length;
            if (arrivals[slot] > t + sameInstant) {
                return arrivals[slot];
            }
            for (int i = 0; i < target.length; i++) {
                gapAtArrival[i] = actuators[i].lag() > 0 ? output(t, i) - inFlight[slot][i] : 0;
                target[i] = inFlight[slot][i];
            }
            lastArrival = t;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Computes what the actuators give at a time before the next arrival. */
    void output(double t, double[] u) {
        for (int i = 0; i < u.length; i++) {
            u[i] = output(t, i);
        }
    }

    /** Returns, for each input, the share of the time so far that its command was clipped. */
    double[] saturated() {
        double span = lastSent - firstSent;
        return Arrays.stream(clippedTime)
                .map(time -> span > 0 ? Math.min(1, time / span) : 0)
                .toArray();
    }

    private double output(double t, int i) {
        if (gapAtArrival[i] == 0) {
            return target[i];
        }
        // Drives mostly share their lag, and the integrator ends each step with two calls at one time.
        double exponent = (t > lastArrival ? lastArrival - t : 0) / actuators[i].lag();
        if (exponent != lastExponent) {
            lastExponent = exponent;
            decay = Math.exp(exponent);
        }
        return target[i] + gapAtArrival[i] * decay;
    }
}
