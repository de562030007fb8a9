/** What all rows share: options, processes, timing and the table. */
@NullMarked
package dev.undershoot.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
