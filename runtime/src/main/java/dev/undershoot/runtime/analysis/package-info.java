/** Steady states, how the inputs reach the outputs and, given a vector relative degree, the normal form and its zeros. */
@NullMarked
package dev.undershoot.runtime.analysis;

import org.jspecify.annotations.NullMarked;
