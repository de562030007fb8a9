/** A model's names as terms, and the poses and velocities of its bodies. */
@NullMarked
package dev.undershoot.modeling.kinematics;

import org.jspecify.annotations.NullMarked;
