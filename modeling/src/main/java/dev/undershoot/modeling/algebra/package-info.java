/** Algebra over named definitions. Symja is started here, and is handed small expressions only. */
@NullMarked
package dev.undershoot.modeling.algebra;

import org.jspecify.annotations.NullMarked;
