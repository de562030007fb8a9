/** Recursions over a tree of rigid bodies, for the derivatives of models that are too large to unroll. */
@NullMarked
package dev.undershoot.runtime.tree;

import org.jspecify.annotations.NullMarked;
