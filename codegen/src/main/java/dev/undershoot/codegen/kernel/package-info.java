/** From derived equations to the operation graph of each method of a mechanism. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.kernel;

import org.jspecify.annotations.NullMarked;
