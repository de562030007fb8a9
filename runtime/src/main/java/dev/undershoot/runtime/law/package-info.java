/** Control laws as stored values, and the controllers that run them. */
@NullMarked
package dev.undershoot.runtime.law;

import org.jspecify.annotations.NullMarked;
