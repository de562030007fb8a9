/** Linearisation along a path, and the Riccati sweep over it. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.linear;

import org.jspecify.annotations.NullMarked;
