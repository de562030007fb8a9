/** The entry point of the undershoot command. */
@NullMarked
package dev.undershoot.cli;

import org.jspecify.annotations.NullMarked;
