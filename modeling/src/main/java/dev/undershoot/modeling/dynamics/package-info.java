/** The equations of motion, from bodies, energies or matrices. */
@NullMarked
package dev.undershoot.modeling.dynamics;

import org.jspecify.annotations.NullMarked;
