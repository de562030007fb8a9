/** Working storage for motion on the constraints and in the normal form. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.manifold;

import org.jspecify.annotations.NullMarked;
