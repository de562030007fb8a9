/** Reads URDF robot files. */
@NullMarked
package dev.undershoot.modeling.urdf;

import org.jspecify.annotations.NullMarked;
