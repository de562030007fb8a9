/** Improves a repeated move from its measured error. {@link dev.undershoot.runtime.learning.Learning} starts it. */
@NullMarked
package dev.undershoot.runtime.learning;

import org.jspecify.annotations.NullMarked;
