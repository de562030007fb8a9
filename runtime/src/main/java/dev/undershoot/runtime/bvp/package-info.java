/** Two-point boundary value problems, and the tables that hold their solutions. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.bvp;

import org.jspecify.annotations.NullMarked;
