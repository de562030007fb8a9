/** The normal form of a mechanism with a vector relative degree: Φ, Γ, the internal dynamics and the zeros. */
@NullMarked
package dev.undershoot.runtime.analysis;

import org.jspecify.annotations.NullMarked;
