/** Figures: what they hold is decided here, and the page's scripts draw it. */
@NullMarked
package dev.undershoot.report.plot;

import org.jspecify.annotations.NullMarked;
