/** What the design of every law shares: the linearised path, the estimator, the check and the search; and LQR. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.design;

import org.jspecify.annotations.NullMarked;
