package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Signature;
import java.util.List;
import java.util.stream.IntStream;

/** What a trajectory can hold. Those up to {@link #FUNNEL_RATIO}, and then {@link #READING} and {@link #REACTION}, are the columns of a CSV file. */
public enum Quantity {
    /** The coordinates. */
    Q,
    /** Their velocities. */
    V,
    /** The multipliers of the velocity constraints. */
    MU,
    /** The multipliers of the position constraints. */
    LAMBDA,
    /** The commanded inputs, after clipping and without any disturbance. */
    INPUT,
    /** The inverse model's share of the inputs. */
    FEEDFORWARD,
    /** The feedback's share of the inputs. */
    FEEDBACK,
    /** The outputs. */
    OUTPUT,
    /** The outputs' reference. */
    REFERENCE,
    /** φ‖ē‖, which is below 1 inside the funnel. */
    FUNNEL_RATIO,
    /** The task coordinates. */
    TASK,
    /** The task coordinates of the reference. */
    TASK_REFERENCE,
    /** For each error level, the signed error of the output nearest to the boundary; ‖ē‖ for the last level. */
    LEVEL_ERROR,
    /** For each error level, the boundary 1/φ. It is infinite where φ is zero. */
    LEVEL_WIDTH,
    /** The paper's eᵢⱼ: for each new output in turn, its error at every level before it enters ē. */
    NEW_OUTPUT_ERROR,
    /** What the sensors last read, in a run with hardware. */
    READING,
    /** The controller's estimate of x = (q, v), in the model's coordinates. */
    ESTIMATE,
    /** The forces and torques in the joints, loops and contacts, in a run that asks for them. */
    REACTION;

    boolean inCsv() {
        return compareTo(FUNNEL_RATIO) <= 0 || this == READING || this == REACTION;
    }

    List<String> names(Signature signature, int count) {
        return switch (this) {
            case Q -> signature.coordinates();
            case V -> signature.states().subList(count, 2 * count);
            case MU -> signature.multipliers().subList(0, count);
            case LAMBDA ->
                signature.multipliers().subList(signature.multiplierCount() - count, signature.multiplierCount());
            case INPUT -> signature.inputs();
            case FEEDFORWARD -> suffixed(signature.inputs(), "_ff");
            case FEEDBACK -> suffixed(signature.inputs(), "_fb");
            case OUTPUT -> signature.outputs();
            case REFERENCE -> suffixed(signature.outputs(), "_ref");
            case FUNNEL_RATIO -> List.of("funnel_ratio");
            case TASK -> signature.taskSpace();
            case TASK_REFERENCE -> suffixed(signature.taskSpace(), "_ref");
            case LEVEL_ERROR -> numbered("level_", 0, count);
            case NEW_OUTPUT_ERROR -> numbered("error_", 0, count);
            case LEVEL_WIDTH -> numbered("width_", 0, count);
            case READING -> numbered("reading_", 1, count);
            case REACTION -> numbered("reaction_", 1, count);
            case ESTIMATE -> suffixed(signature.states(), "_estimate");
        };
    }

    private static List<String> numbered(String prefix, int first, int count) {
        return IntStream.range(first, first + count).mapToObj(i -> prefix + i).toList();
    }

    static List<String> suffixed(List<String> names, String suffix) {
        return names.stream().map(name -> name + suffix).toList();
    }
}
