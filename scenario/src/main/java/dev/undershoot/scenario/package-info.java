/** Scenario files and their tables, read and checked, and turned into the runtime's experiments. */
@NullMarked
package dev.undershoot.scenario;

import org.jspecify.annotations.NullMarked;
