/** Generates Java classes from model files, and loads model files into a running program. */
@NullMarked
package dev.undershoot.codegen;

import org.jspecify.annotations.NullMarked;
