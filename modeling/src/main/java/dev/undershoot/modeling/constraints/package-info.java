/** The rows of the constraints, poses that meet them, and which rows are redundant. */
@NullMarked
package dev.undershoot.modeling.constraints;

import org.jspecify.annotations.NullMarked;
