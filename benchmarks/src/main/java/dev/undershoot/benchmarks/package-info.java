/** The command that runs the benchmarks. */
@NullMarked
package dev.undershoot.benchmarks;

import org.jspecify.annotations.NullMarked;
