/** Equations and results for a person to read. The packages below this one are not part of the public API. */
@NullMarked
package dev.undershoot.report;

import org.jspecify.annotations.NullMarked;
