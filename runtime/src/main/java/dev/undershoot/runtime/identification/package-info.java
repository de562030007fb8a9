/** Fits a model's parameters to logs of the machine. {@link dev.undershoot.runtime.identification.Identification} starts it. */
@NullMarked
package dev.undershoot.runtime.identification;

import org.jspecify.annotations.NullMarked;
