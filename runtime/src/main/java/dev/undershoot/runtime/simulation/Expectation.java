package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** What runs are held against: the reference's move and, if there is one, the plan. Runs share it, from any thread. */
final class Expectation {
    /** An output that moves less than this share of another is only asked to keep still meanwhile. */
    private static final double MINOR_MOVE = 0.1;

    /** A change of this share of the whole does not yet, or no longer, count as motion. */
    static final double STILL = 1e-3;

    /** A last planned speed below this share of the largest upsets a loop too little to matter if the plan is held. */
    private static final double RINGING = 0.1;

    /** What rounding leaves of a reference that stands. */
    private static final double NO_MOVE = 1e-10;

    /** For each output, the move that its error is measured against; 0 if nothing moves. */
    final double[] moves;

    final double largestMove;

    /** When the reference leaves its start; infinite if it never does. */
    final double moveStart;

    /** The planned x = (q, v) and u at the first observation; empty without a plan. */
    final double[] firstState;

    final double[] firstInput;

    /**
     * For each observation in turn: y_ref, the outputs that feedback should keep to, and the planned x and u. Runs read
     * them in this order, and one array lets the processor fetch ahead.
     */
    final double[] rows;

    final int rowLength;

    /** Whether the plan gives way, as to a limit. Feedback should then keep to the plan's outputs, and else to y_ref. */
    final boolean givesWay;

    /** How far each coordinate is planned to travel, and then its largest planned speed. */
    final double[] travel;

    final double[] peakInput;

    /** The kind of each coordinate; empty without a plan. */
    final CoordinateKind[] kinds;

    /** Whether reference and plan have come to rest by the end, so that their last values hold beyond it. */
    final boolean endsAtRest;

    /** The motion and the input with which the model follows the reference. */
    record Plan(DoubleFunction<State> state, Controller input) {}

    Expectation(Schedule schedule, double restsFrom, @Nullable Plan plan, Mechanism model) {
        int inputCount = model.signature().inputs().size();
        double[][] reference = schedule.reference;
        double[] spans = spans(reference);
        double rounding = NO_MOVE * Vectors.largest(reference[0]) + Math.ulp(1.0);
        largestMove = Vectors.largest(spans) > rounding ? Vectors.largest(spans) : 0;
        moves = Arrays.stream(spans)
                .map(span -> largestMove > 0 && span >= MINOR_MOVE * largestMove ? span : largestMove)
                .toArray();
        int still = 0;
        while (still < reference.length && Vectors.distance(reference[still], reference[0]) <= STILL * largestMove) {
            still++;
        }
        moveStart = largestMove > 0 && still < reference.length ? schedule.times[still] : Double.POSITIVE_INFINITY;

        double[][] states = new double[plan == null ? 0 : reference.length][];
        double[][] inputs = new double[states.length][inputCount];
        peakInput = new double[inputCount];
        double[][] outputs = new double[states.length][spans.length];
        double gap = 0;
        for (int k = 0; plan != null && k < states.length; k++) {
            State state = plan.state().apply(schedule.times[k]);
            states[k] = state.x();
            model.outputs(state.q(), state.v(), outputs[k]);
            gap = Math.max(gap, Vectors.distance(outputs[k], reference[k]));
            plan.input().step(schedule.times[k], state.q(), state.v(), inputs[k]);
            for (int i = 0; i < inputCount; i++) {
                peakInput[i] = Math.max(peakInput[i], Math.abs(inputs[k][i]));
            }
        }
        givesWay = gap > STILL * (largestMove > 0 ? largestMove : 1);
        firstState = plan == null ? new double[0] : states[0];
        firstInput = plan == null ? new double[0] : inputs[0];
        rowLength = 2 * spans.length + firstState.length + firstInput.length;
        rows = sideBySide(rowLength, reference, givesWay ? outputs : reference, states, inputs);
        travel = plan == null ? new double[0] : spans(states);
        int n = travel.length / 2;
        kinds = new CoordinateKind[n];
        Arrays.setAll(kinds, i -> CoordinateKind.of(model, firstState, i));
        for (double[] state : states) {
            for (int i = n; i < 2 * n; i++) {
                travel[i] = Math.max(travel[i], Math.abs(state[i]));
            }
        }
        endsAtRest = plan != null
                && (largestMove == 0 || restsFrom <= schedule.end())
                && !stillTravels(states[states.length - 1]);
    }

    /** Tells whether a coordinate is planned to go on, as a vehicle's is. Ringing that dies down does not count. */
    private boolean stillTravels(double[] last) {
        int n = travel.length / 2;
        return Vectors.largest(last, n, n) > RINGING * Vectors.largest(travel, n, n) + NO_MOVE;
    }

    boolean hasPlan() {
        return firstState.length > 0;
    }

    /** Returns the size that an output's error is compared with. Without a move it is one metre or radian. */
    double yardstick(int output) {
        return largestMove > 0 ? moves[output] : 1;
    }

    private static double[] sideBySide(int rowLength, double[][]... tables) {
        double[] joined = new double[rowLength * tables[0].length];
        int column = 0;
        for (double[][] table : tables) {
            for (int row = 0; row < table.length; row++) {
                System.arraycopy(table[row], 0, joined, row * rowLength + column, table[row].length);
            }
            column += table.length == 0 ? 0 : table[0].length;
        }
        return joined;
    }

    private static double[] spans(double[][] rows) {
        double[] low = rows[0].clone();
        double[] high = rows[0].clone();
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                low[i] = Math.min(low[i], row[i]);
                high[i] = Math.max(high[i], row[i]);
            }
        }
        return Vectors.difference(high, low);
    }
}
