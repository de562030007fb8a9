/** From a description to its equations: mechanics, constraints, relative degrees and the normal form. */
@NullMarked
package dev.undershoot.modeling.derivation;

import org.jspecify.annotations.NullMarked;
