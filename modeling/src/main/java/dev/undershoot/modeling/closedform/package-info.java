/** Short closed forms of the equations, for people to read. No generated code depends on them. */
@NullMarked
package dev.undershoot.modeling.closedform;

import org.jspecify.annotations.NullMarked;
