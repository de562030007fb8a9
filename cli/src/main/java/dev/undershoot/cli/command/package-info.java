/** The commands: their flags, their help and their exit status. */
@NullMarked
package dev.undershoot.cli.command;

import org.jspecify.annotations.NullMarked;
