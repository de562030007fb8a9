package dev.undershoot.modeling.source;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input. The message has one line for each fault and is fit to show as it is. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Fault> faults;

    public InputException(List<Fault> faults) {
        super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public InputException(Position position, String cause, String remedy) {
        this(List.of(new Fault(position, cause, remedy)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
