/** A model's derived equations as plain values. Nothing here loads Symja. */
@NullMarked
package dev.undershoot.modeling.equations;

import org.jspecify.annotations.NullMarked;
