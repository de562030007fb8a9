/** Bodies and joints as files give them, shared by the readers of YAML and of URDF. */
@NullMarked
package dev.undershoot.modeling.bodies;

import org.jspecify.annotations.NullMarked;
