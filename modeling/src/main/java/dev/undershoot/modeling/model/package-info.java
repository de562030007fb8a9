/** A mechanism's description after reading: names resolved, defaults filled in, shorthands expanded. */
@NullMarked
package dev.undershoot.modeling.model;

import org.jspecify.annotations.NullMarked;
