/** The small Maven project that the command "new" makes. */
@NullMarked
package dev.undershoot.cli.project;

import org.jspecify.annotations.NullMarked;
