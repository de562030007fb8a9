/** Exported C against Java, and on a microcontroller. */
@NullMarked
package dev.undershoot.benchmarks.export;

import org.jspecify.annotations.NullMarked;
