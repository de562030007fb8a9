/** Functions of time, and the paths that outputs are to follow. */
@NullMarked
package dev.undershoot.runtime.reference;

import org.jspecify.annotations.NullMarked;
