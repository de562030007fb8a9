package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.simulation.Run;
import java.util.Optional;

/**
 * One trial of a move.
 *
 * @param errors y − y_ref as the sensors show it, by output, on the controller's clock; empty if the run failed
 * @param peakError the largest ‖y − y_ref‖ of those, or NaN
 * @param share their root mean square as a share of the move, by which trials are compared, or NaN
 * @param run the run with the plant's true motion, if the trial was simulated
 */
public record LearningTrial(MotionLog errors, double peakError, double share, Optional<Run> run) {}
