/** What the user sees: results, messages and progress. */
@NullMarked
package dev.undershoot.cli.console;

import org.jspecify.annotations.NullMarked;
