/** Writes results so that nothing is lost: whole or not at all, and never over a file that is not ours. */
@NullMarked
package dev.undershoot.cli.files;

import org.jspecify.annotations.NullMarked;
