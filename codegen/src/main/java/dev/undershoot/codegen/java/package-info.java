/** Writes kernels as one Java class. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.java;

import org.jspecify.annotations.NullMarked;
