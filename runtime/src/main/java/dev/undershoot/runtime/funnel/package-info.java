/** The settings of the feedback, the choice of its law, and the design of the funnel law of Berger et al., Section 5. */
@NullMarked
package dev.undershoot.runtime.funnel;

import org.jspecify.annotations.NullMarked;
