/** Whole commands, timed as a user meets them. */
@NullMarked
package dev.undershoot.benchmarks.command;

import org.jspecify.annotations.NullMarked;
