/** Compiles generated source in memory, and keeps the result between runs. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.compile;

import org.jspecify.annotations.NullMarked;
