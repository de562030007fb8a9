/** The optimal feedforward: least squares on the tracking error, by Gauss–Newton steps and multiple shooting. */
@NullMarked
package dev.undershoot.runtime.optimal;

import org.jspecify.annotations.NullMarked;
