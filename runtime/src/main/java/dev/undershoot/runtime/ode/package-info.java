/** Integrators whose equations may refuse a trial point. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.ode;

import org.jspecify.annotations.NullMarked;
