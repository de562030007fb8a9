/** Writes the kernels of a model as C. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.c;

import org.jspecify.annotations.NullMarked;
