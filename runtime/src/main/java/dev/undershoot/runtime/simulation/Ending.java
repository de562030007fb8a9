package dev.undershoot.runtime.simulation;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a run ended, in sentences without their full stops.
 *
 * @param time when it failed, or else its end
 * @param finding what went wrong, or nothing
 * @param remedy a cause that the run itself shows and what to do about it, or nothing
 * @param guess what may help if there is no such cause
 */
record Ending(Run.Status status, double time, String finding, String remedy, String guess) {
    static Ending ok(double time) {
        return new Ending(Run.Status.OK, time, "", "", "");
    }

    String message() {
        return Stream.of(finding, remedy.isEmpty() ? guess : remedy)
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(". "));
    }
}
