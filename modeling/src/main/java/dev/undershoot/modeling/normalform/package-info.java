/** The relative degrees, and the coordinates of the Byrnes–Isidori normal form. */
@NullMarked
package dev.undershoot.modeling.normalform;

import org.jspecify.annotations.NullMarked;
