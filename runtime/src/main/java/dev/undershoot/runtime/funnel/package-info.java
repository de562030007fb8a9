/** The funnel controller of Berger et al., Section 5, and its automatic design. */
@NullMarked
package dev.undershoot.runtime.funnel;

import org.jspecify.annotations.NullMarked;
