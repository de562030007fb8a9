/** Simulation of a mechanism under a controller, and its results. */
@NullMarked
package dev.undershoot.runtime.simulation;

import org.jspecify.annotations.NullMarked;
