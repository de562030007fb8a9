/** The crane: how long the optimal feedforward takes. */
@NullMarked
package dev.undershoot.benchmarks.feedforward;

import org.jspecify.annotations.NullMarked;
