/** The paper's manipulator: how long inversion, design, simulation, sweeps and tuning take. */
@NullMarked
package dev.undershoot.benchmarks.control;

import org.jspecify.annotations.NullMarked;
