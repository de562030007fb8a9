/** Linear algebra on terms and on numbers that know their noise. */
@NullMarked
package dev.undershoot.modeling.linear;

import org.jspecify.annotations.NullMarked;
