package dev.undershoot.runtime.hardware;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where each sensor's true value is found: in the state x = (q, v), or among the outputs y. For one thread. */
public final class SensorMap {
    private final List<String> names;
    private final int[] inState;
    private final int[] inOutputs;
    private final double[] y;

    private SensorMap(Signature signature, List<String> names) {
        this.names = List.copyOf(names);
        List<String> states = signature.states();
        inState = names.stream().mapToInt(states::indexOf).toArray();
        inOutputs = new int[inState.length];
        for (int i = 0; i < inState.length; i++) {
            inOutputs[i] = inState[i] >= 0 ? -1 : signature.outputs().indexOf(names.get(i));
            if (inState[i] < 0 && inOutputs[i] < 0) {
                throw new SetupException(
                        "hardware.sensors." + names.get(i),
                        names.get(i) + " is not a coordinate, a coordinate's velocity or an output of "
                                + signature.name() + ". Choose from "
                                + Stream.concat(states.stream(), signature.outputs().stream())
                                        .distinct()
                                        .toList());
            }
        }
        boolean readsOutputs = Arrays.stream(inOutputs).anyMatch(index -> index >= 0);
        y = new double[readsOutputs ? signature.outputs().size() : 0];
    }

    /**
     * Finds sensors by name. No names stand for all of q and then all of v. A name that is both a coordinate's and an
     * output's means the coordinate.
     *
     * @throws SetupException if a name is unknown
     */
    public static SensorMap of(Signature signature, List<String> names) {
        return new SensorMap(signature, names.isEmpty() ? signature.states() : names);
    }

    /** Returns the number of sensors. */
    public int size() {
        return inState.length;
    }

    /** Returns the sensors' names, in the order of their readings. */
    public List<String> names() {
        return names;
    }

    /** Returns a sensor's index in x = (q, v), or −1 if it reads an output. */
    public int stateIndex(int sensor) {
        return inState[sensor];
    }

    /** Returns a sensor's index in y, or −1 if it reads the state. */
    public int outputIndex(int sensor) {
        return inOutputs[sensor];
    }

    /** Computes what exact sensors would read. Allocates nothing. */
    public void read(Mechanism mechanism, double[] q, double[] v, double[] readings) {
        if (y.length > 0) {
            mechanism.outputs(q, v, y);
        }
        for (int i = 0; i < inState.length; i++) {
            int index = inState[i];
            readings[i] = index < 0 ? y[inOutputs[i]] : index < q.length ? q[index] : v[index - q.length];
        }
    }
}
