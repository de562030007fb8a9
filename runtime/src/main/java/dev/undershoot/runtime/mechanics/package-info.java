/** States on the constraints, equilibria, accelerations and linearisation, for any mechanism. */
@NullMarked
package dev.undershoot.runtime.mechanics;

import org.jspecify.annotations.NullMarked;
