/** The feedforward: the input and motion with which the outputs follow a reference, exactly or as nearly as they can. */
@NullMarked
package dev.undershoot.runtime.inversion;

import org.jspecify.annotations.NullMarked;
