/** The parts of the run report and of the sweep page. */
@NullMarked
package dev.undershoot.report.run;

import org.jspecify.annotations.NullMarked;
