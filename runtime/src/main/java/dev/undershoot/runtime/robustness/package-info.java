/** A controller against plants whose parameters are only known to lie in ranges. */
@NullMarked
package dev.undershoot.runtime.robustness;

import org.jspecify.annotations.NullMarked;
