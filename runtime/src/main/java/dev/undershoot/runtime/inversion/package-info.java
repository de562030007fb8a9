/** Stable inversion: the bounded input and motion that make the outputs follow a reference exactly. */
@NullMarked
package dev.undershoot.runtime.inversion;

import org.jspecify.annotations.NullMarked;
