/** Small programs that use generated models and the runtime alone. */
@NullMarked
package dev.undershoot.samples;

import org.jspecify.annotations.NullMarked;
