package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Clips commands, delays them, and follows them with a lag. The lag is solved in closed form, so a short one does not
 * make the loop stiff. Until the first command arrives the actuators already give it, as if they had held the start.
 */
final class SimulatedActuators {
    private final Drive[] drives;
    private final double delay;
    private final double sameInstant;

    /** The commands on their way, and when they arrive, in a ring. */
    private final double[][] inFlight;

    private final double[] arrivals;
    private final double[] present;
    private int sent;
    private int arrived;
    private double lastArrival;

    // Drives mostly share their lag, and the integrator ends each step with two calls at one time.
    private double decayedFor;
    private double decayedWith;
    private double decay;

    private double firstSent;
    private double lastSent;

    /** One actuator, on its way to the last command that has arrived. */
    private static final class Drive {
        final double limit;
        final double lag;
        double target;
        double gapAtArrival;
        boolean clipping;
        double clippedTime;

        Drive(Actuator actuator) {
            limit = actuator.limit();
            lag = actuator.lag();
        }
    }

    SimulatedActuators(Hardware hardware, List<String> inputs, Schedule schedule) {
        drives = inputs.stream().map(hardware::actuator).map(Drive::new).toArray(Drive[]::new);
        delay = hardware.delay();
        sameInstant = schedule.sameInstant;
        // The first and the last period may be short, and one command is sent before another has arrived.
        arrivals = new double
                [(int) Math.min(
                        (StatusDecision.FURTHER_LENGTHS + 1.0) * schedule.stopCount(),
                        Math.ceil(delay / schedule.period) + 3)];
        inFlight = new double[arrivals.length][drives.length];
        present = new double[drives.length];
    }

    int size() {
        return drives.length;
    }

    boolean allLag() {
        return Arrays.stream(drives).allMatch(drive -> drive.lag > 0);
    }

    /** Clips a command and sends it on its way. */
    void send(double t, double[] command, double[] clipped) {
        if (sent == 0) {
            firstSent = t;
            lastArrival = t;
        }
        int slot = sent % arrivals.length;
        for (int i = 0; i < drives.length; i++) {
            Drive drive = drives[i];
            drive.clippedTime += drive.clipping ? t - lastSent : 0;
            // A controller that knows the limit sends exactly that.
            drive.clipping = Math.abs(command[i]) >= drive.limit;
            clipped[i] = drive.clipping ? Math.copySign(drive.limit, command[i]) : command[i];
            inFlight[slot][i] = clipped[i];
            drive.target = sent == 0 ? clipped[i] : drive.target;
        }
        arrivals[slot] = t + delay;
        lastSent = t;
        sent++;
    }

    /** Lets the commands arrive that are due. Returns when the next one will, or infinity. */
    double deliver(double t) {
        for (; arrived < sent; arrived++) {
            int slot = arrived % arrivals.length;
            if (arrivals[slot] > t + sameInstant) {
                return arrivals[slot];
            }
            output(t, present);
            for (int i = 0; i < drives.length; i++) {
                Drive drive = drives[i];
                drive.target = inFlight[slot][i];
                drive.gapAtArrival = drive.lag > 0 ? present[i] - drive.target : 0;
            }
            lastArrival = t;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Computes what the actuators give at a time before the next arrival. */
    void output(double t, double[] u) {
        double since = Vectors.larger(t - lastArrival, 0);
        Drive[] all = drives;
        for (int i = 0; i < all.length; i++) {
            Drive drive = all[i];
            if (drive.gapAtArrival == 0) {
                u[i] = drive.target;
                continue;
            }
            if (since != decayedFor || drive.lag != decayedWith) {
                decayedFor = since;
                decayedWith = drive.lag;
                decay = Math.exp(-since / drive.lag);
            }
            u[i] = drive.target + drive.gapAtArrival * decay;
        }
    }

    /** Returns, for each input, the share of the time so far that its command was clipped. */
    double[] saturated() {
        double span = lastSent - firstSent;
        return Arrays.stream(drives)
                .mapToDouble(drive -> span > 0 ? Math.min(1, drive.clippedTime / span) : 0)
                .toArray();
    }
}
