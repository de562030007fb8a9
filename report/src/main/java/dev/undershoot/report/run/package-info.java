/** The pages of run, sweep, tune, identify and learn, and their parts. */
@NullMarked
package dev.undershoot.report.run;

import org.jspecify.annotations.NullMarked;
