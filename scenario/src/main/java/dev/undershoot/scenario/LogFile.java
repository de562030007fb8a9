package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.scenario.table.TimeTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A log, read from a table as loggers write them.
 *
 * @param warnings what was not taken literally
 */
public record LogFile(MotionLog log, List<Fault> warnings) {
    /** A first time beyond this many seconds is a clock's, and would leave too few digits for the rows' spacing. */
    private static final double CLOCK_TIME = 1e5;

    private static final double TURN = 2 * Math.PI;

    /**
     * Reads the columns that a model has names for. Where some sensor has a column {@code NAME_measured}, as in a run's
     * file, only such columns are readings: the others are the simulation's truth.
     *
     * @param titles for some names, {@code t} included, the title that their column has instead
     * @throws InputException with every fault that was found
     */
    public static LogFile read(Path file, Mechanism model, Map<String, String> titles) {
        Signature signature = model.signature();
        List<String> inputs = signature.inputs();
        List<String> positions = Stream.concat(signature.coordinates().stream(), signature.outputs().stream())
                .toList();
        List<String> others =
                Stream.concat(signature.states().stream(), inputs.stream()).toList();
        requireKnown(
                titles,
                Stream.of(List.of("t"), positions, others)
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
        TimeTable table = TimeTable.readLog(file, positions, others, titles);
        Map<String, double[]> columns = table.columns();
        Set<String> measured = table.origins().measured();
        if (!inputs.containsAll(measured)) {
            columns.keySet()
                    .removeIf(name -> !inputs.contains(name) && !measured.contains(name) && !titles.containsKey(name));
        }
        Position place = Position.of(file.toString());
        if (inputs.containsAll(columns.keySet())) {
            throw new InputException(
                    place,
                    "the log has no coordinate, velocity or output of " + signature.name(),
                    "Say which column holds one, as in --column " + positions.get(0) + "=TITLE");
        }
        List<Fault> warnings = new ArrayList<>(table.notices());
        double[] times = Math.abs(table.times()[0]) > CLOCK_TIME ? table.elapsed() : table.times();
        List<String> missing =
                inputs.stream().filter(input -> !columns.containsKey(input)).toList();
        if (!missing.isEmpty()) {
            String cause = "the log has no column " + Wording.list(missing);
            String remedy = "name it, as in --column " + missing.get(0) + "=TITLE";
            if (missing.size() < inputs.size()) {
                throw new InputException(place, cause, "Add one, with zeros if the input was off, or " + remedy);
            }
            warnings.add(new Fault(place, cause + ", so the motion is taken as free", "If there is one, " + remedy));
            missing.forEach(input -> columns.put(input, new double[times.length]));
        }
        double[] guesses = positionsAtGuess(model);
        columns.forEach((name, values) -> {
            if (table.origins().wrapped().contains(name)) {
                turnTowards(guesses[positions.indexOf(name)], values);
            }
        });
        return new LogFile(new MotionLog(String.valueOf(file.getFileName()), times, columns), List.copyOf(warnings));
    }

    private static void requireKnown(Map<String, String> titles, List<String> names) {
        titles.forEach((name, title) -> {
            if (!names.contains(name)) {
                throw new InputException(
                        Position.of("--column " + name + "=" + title),
                        "the model has no " + Wording.quote(name),
                        names.contains(title) ? "Put the model's name first" : Wording.suggest(name, names));
            }
        });
    }

    /** Returns the coordinates and then the outputs, at rest in the model's starting guess. */
    private static double[] positionsAtGuess(Mechanism model) {
        double[] q = model.startingGuess();
        double[] y = new double[model.signature().outputs().size()];
        model.outputs(q, new double[q.length], y);
        return DoubleStream.concat(Arrays.stream(q), Arrays.stream(y).map(value -> Double.isFinite(value) ? value : 0))
                .toArray();
    }

    /** A wrapped angle does not say which turn it starts in, and a spring would mind. */
    private static void turnTowards(double guess, double[] angles) {
        double first =
                Arrays.stream(angles).filter(Double::isFinite).findFirst().orElse(guess);
        double turns = Math.rint((first - guess) / TURN);
        Arrays.setAll(angles, row -> angles[row] - turns * TURN);
    }
}
