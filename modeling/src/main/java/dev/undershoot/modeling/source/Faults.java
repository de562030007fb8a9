package dev.undershoot.modeling.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong while reading goes on, so that the user learns everything at once. */
public final class Faults {
    private static final Comparator<Fault> BY_PLACE = Comparator.comparing(
            Fault::position,
            Comparator.comparing(Position::file)
                    .thenComparingInt(Position::line)
                    .thenComparingInt(Position::column));

    private final Set<Fault> errors = new LinkedHashSet<>();
    private final Set<Fault> warnings = new LinkedHashSet<>();

    /**
     * Records an error.
     *
     * @throws InputException if there are too many to go on
     */
    public void error(Position position, String cause, String remedy) {
        errors.add(new Fault(position, cause, remedy));
        if (errors.size() >= Limits.FAULTS) {
            List<Fault> all = sorted(errors);
            all.add(new Fault(Position.of(position.file()), "stopped at " + Limits.FAULTS + " faults", ""));
            throw new InputException(all);
        }
    }

    public void addAll(InputException exception) {
        exception.faults().forEach(fault -> error(fault.position(), fault.cause(), fault.remedy()));
    }

    /** Returns the exception for an error that reading cannot get past, with all those before it. */
    public InputException fatal(Position position, String cause, String remedy) {
        error(position, cause, remedy);
        return exception();
    }

    /** Returns the errors so far, in the order of their places. */
    public InputException exception() {
        return new InputException(sorted(errors));
    }

    public void warn(Position position, String cause, String remedy) {
        if (warnings.size() < Limits.FAULTS) {
            warnings.add(new Fault(position, cause, remedy));
        }
    }

    public List<Fault> warnings() {
        return List.copyOf(sorted(warnings));
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    /** Throws an {@link InputException} with all errors, if there are any. */
    public void throwIfAny() {
        if (hasErrors()) {
            throw exception();
        }
    }

    private static List<Fault> sorted(Set<Fault> faults) {
        List<Fault> list = new ArrayList<>(faults);
        list.sort(BY_PLACE);
        return list;
    }
}
