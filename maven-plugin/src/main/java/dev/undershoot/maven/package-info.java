/** The Maven goals: models and scenarios become classes, stored laws, exports and pages of equations. */
@NullMarked
package dev.undershoot.maven;

import org.jspecify.annotations.NullMarked;
