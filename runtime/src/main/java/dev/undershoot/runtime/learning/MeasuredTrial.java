package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.identification.SmoothedMotion;
import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** One trial as its log shows it, on the law's clock: the error, the commands, and how far the sensors can be trusted. */
final class MeasuredTrial {
    /** A log must cover this share of the run from t = 0 on. */
    private static final double COVERED = 0.9;

    /** As a share of the move: a trial that errs by this much on average did not follow this path. */
    private static final double ANOTHER_MOVE = 0.2;

    /** In radians: the error of an angle that follows its path stays below this. */
    private static final double NEAR_TURN = 1;

    /** An output of which the sensors leave more than this share open rests on the model. */
    private static final double UNSEEN = 0.01;

    /** The rows within the run that have an error. */
    final double[] times;

    /** By output and row: y − y_ref. */
    final double[][] errors;

    /** By input and row, with NaN in a gap. */
    final double[][] commands;

    /** The standard deviation that the sensors' noise gives one row's error, as a share of the move. */
    final double noise;

    final List<String> notices = new ArrayList<>();

    private final PlannedMove plan;

    MeasuredTrial(PlannedMove plan, MotionLog log, Hardware hardware) {
        this.plan = plan;
        SmoothedMotion motion = SmoothedMotion.of(
                plan.law.model(), log, hardware, plan.law.period().orElse(0));
        List<String> outputs = plan.model.signature().outputs();
        double[][] y = outputs.stream().map(motion.outputs()::column).toArray(double[][]::new);
        double[] logged = log.times();
        // A logger's clock is the law's, or starts with the first step.
        double restart = plan.law.start() - logged[0];
        double asLogged = misfit(logged, y, 0);
        double restarted = misfit(logged, y, restart);
        double shift = restarted < asLogged ? restart : 0;
        requireThisMove(log, Math.min(asLogged, restarted));
        if (Math.abs(shift) > logged[1] - logged[0]) {
            notices.add("The first row of " + log.name() + " was taken as the controller's first step, at t = "
                    + Text.brief(plan.law.start()) + " s.");
        } else if (restart > logged[1] - logged[0]) {
            notices.add(log.name() + " starts at t = " + Text.brief(logged[0]) + " s, before this controller's first"
                    + " step at t = " + Text.brief(plan.law.start()) + " s. If another controller made it, the"
                    + " correction will not fit: record a trial with this one.");
        }
        int[] rows = rowsWithin(logged, y, shift);
        times = Arrays.stream(rows).mapToDouble(row -> logged[row] + shift).toArray();
        errors = errors(logged, y, shift);
        commands = plan.model.signature().inputs().stream()
                .map(log::column)
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
        noise = judgeSensors(motion);
    }

    /** Returns the root mean square of the error, as a share of the move. */
    double share() {
        return share(errors);
    }

    /** Returns the largest ‖y − y_ref‖. */
    double peak() {
        return IntStream.range(0, times.length)
                .mapToDouble(row -> Vectors.norm(
                        Arrays.stream(errors).mapToDouble(error -> error[row]).toArray()))
                .max()
                .orElse(0);
    }

    double spacing() {
        return (times[times.length - 1] - times[0]) / (times.length - 1);
    }

    /** Returns the rows from one time up to another. */
    IntStream rows(double from, double to) {
        return IntStream.range(firstFrom(from), firstFrom(to));
    }

    private int firstFrom(double t) {
        return Intervals.floor(times, Math.nextDown(t)) + 1;
    }

    private void requireThisMove(MotionLog log, double misfit) {
        String run = "from t = " + Text.brief(plan.law.start()) + " to " + Text.brief(plan.law.duration()) + " s";
        if (Double.isInfinite(misfit)) {
            throw new SetupException(
                    "log", "The log " + log.name() + " does not cover the run, " + run + ". Record all of it");
        } else if (misfit > ANOTHER_MOVE) {
            throw new SetupException(
                    "log",
                    "The log " + log.name() + " is off this scenario's path by " + Math.round(100 * misfit)
                            + " % of the move, on average. Give a log of this move, " + run
                            + ", and check its units. Learning needs a controller that already follows the path");
        }
    }

    /** Returns the error's share under a shift of the clock; infinite if the log then misses too much of the run. */
    private double misfit(double[] logged, double[][] y, double shift) {
        int[] rows = rowsWithin(logged, y, shift);
        boolean covers = rows.length > 1
                && logged[rows[rows.length - 1]] + shift - Math.max(0, logged[rows[0]] + shift)
                        >= COVERED * plan.law.duration();
        return covers ? share(errors(logged, y, shift)) : Double.POSITIVE_INFINITY;
    }

    private int[] rowsWithin(double[] logged, double[][] y, double shift) {
        return IntStream.range(0, logged.length)
                .filter(row -> !Double.isNaN(y[0][row])
                        && logged[row] + shift >= plan.law.start()
                        && logged[row] + shift <= plan.law.duration())
                .toArray();
    }

    private double[][] errors(double[] logged, double[][] y, double shift) {
        int[] rows = rowsWithin(logged, y, shift);
        double[][] found = new double[y.length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            double[] planned = plan.law.plannedOutputs(logged[rows[k]] + shift);
            for (int i = 0; i < y.length; i++) {
                found[i][k] = y[i][rows[k]] - planned[i];
            }
        }
        return Arrays.stream(found).map(MeasuredTrial::withoutWholeTurns).toArray(double[][]::new);
    }

    /** An angle may count its turns otherwise than the plan. Any other error that gets that large passes what lies between. */
    private static double[] withoutWholeTurns(double[] errors) {
        double[] withinTurn = Arrays.stream(errors)
                .map(error -> Math.IEEEremainder(error, 2 * Math.PI))
                .toArray();
        return Vectors.largest(withinTurn) < NEAR_TURN ? withinTurn : errors;
    }

    private double share(double[][] found) {
        return Vectors.norm(IntStream.range(0, found.length)
                        .mapToDouble(i -> Vectors.norm(found[i]) / plan.moves[i])
                        .toArray())
                / Math.sqrt(found[0].length);
    }

    /** Notes the outputs that the readings of one instant leave open, and returns the noise. */
    private double judgeSensors(SmoothedMotion motion) {
        LocalModel local = plan.linearize(plan.law.duration() / 3, null);
        SimpleMatrix readings = plan.readings(List.copyOf(motion.noise().keySet()), local);
        SimpleMatrix shares = plan.shares(local);
        SimpleMatrix open = shares.minus(
                shares.mult(Matrices.pseudoInverse(readings, 1e-9, 0)).mult(readings));
        List<String> unseen = IntStream.range(0, shares.getNumRows())
                .filter(i -> open.getRow(i).normF() > UNSEEN * shares.getRow(i).normF())
                .mapToObj(plan.model.signature().outputs()::get)
                .toList();
        if (!unseen.isEmpty()) {
            notices.add("The sensors do not show " + String.join(", ", unseen) + ", which the model has to fill in."
                    + " Learning cannot remove an error that they miss. Identify the model first, or log the output"
                    + " itself, if only for these trials.");
        }
        double[] weights =
                motion.noise().values().stream().mapToDouble(size -> 1 / size).toArray();
        return shares.mult(Matrices.pseudoInverse(SimpleMatrix.diag(weights).mult(readings), 1e-9, 0))
                .normF();
    }
}
