/** Algebra over named definitions. Only this package touches Symja's engine, and it hands it small expressions only. */
@NullMarked
package dev.undershoot.modeling.algebra;

import org.jspecify.annotations.NullMarked;
