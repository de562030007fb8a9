/** The Maven goals: model files become classes and pages of equations. */
@NullMarked
package dev.undershoot.maven;

import org.jspecify.annotations.NullMarked;
