package dev.undershoot.report.run;

import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A run as the figures see it. */
final class PlottedRun {
    final Pen pen;
    final double[] times;
    final Timeline timeline;
    private final Trajectory trajectory;
    private final Map<Quantity, double[][]> values = new EnumMap<>(Quantity.class);

    PlottedRun(Pen pen, Trajectory trajectory, Timeline timeline) {
        this.pen = pen;
        this.timeline = timeline;
        this.trajectory = trajectory;
        times = trajectory.times();
        for (Quantity quantity : Quantity.values()) {
            values.put(quantity, trajectory.values(quantity));
        }
    }

    static Pen pen(Mode mode, boolean alone) {
        String colour =
                switch (mode) {
                    case COMBINED -> Pen.BLUE;
                    case FEEDBACK -> Pen.VERMILION;
                    case FEEDFORWARD -> Pen.GREEN;
                    case OPEN -> Pen.PURPLE;
                };
        return new Pen(mode.label(), alone ? Pen.BLUE : colour, Pen.Stroke.SOLID, mode.label());
    }

    boolean has(Quantity quantity) {
        return get(quantity).length > 0;
    }

    double[][] get(Quantity quantity) {
        return values.getOrDefault(quantity, new double[0][]);
    }

    List<String> names(Quantity quantity) {
        return trajectory.names(quantity);
    }

    /** Returns the plant's coordinate, velocity or output of that name. */
    Optional<double[]> truth(String name) {
        return Stream.of(Quantity.Q, Quantity.V, Quantity.OUTPUT)
                .filter(quantity -> names(quantity).contains(name))
                .findFirst()
                .map(quantity -> get(quantity)[names(quantity).indexOf(name)]);
    }

    /** Returns an output less its reference. */
    double[] error(int output) {
        return Vectors.difference(get(Quantity.OUTPUT)[output], get(Quantity.REFERENCE)[output]);
    }

    double[] distance(Quantity actual, Quantity wanted) {
        double[] distance = new double[times.length];
        double[][] one = get(actual);
        double[][] other = get(wanted);
        for (int row = 0; row < distance.length; row++) {
            double squares = 0;
            for (int i = 0; i < other.length; i++) {
                squares += (one[i][row] - other[i][row]) * (one[i][row] - other[i][row]);
            }
            distance[row] = Math.sqrt(squares);
        }
        return distance;
    }
}
