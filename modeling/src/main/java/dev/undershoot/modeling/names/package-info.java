/** The names that a model's files declare, and the reading of expressions against them. */
@NullMarked
package dev.undershoot.modeling.names;

import org.jspecify.annotations.NullMarked;
