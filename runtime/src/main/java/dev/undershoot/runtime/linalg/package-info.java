/** Linear algebra that EJML and Hipparchus lack. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.linalg;

import org.jspecify.annotations.NullMarked;
