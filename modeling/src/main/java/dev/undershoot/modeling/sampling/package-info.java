/** Questions about terms that are answered numerically, at seeded points. */
@NullMarked
package dev.undershoot.modeling.sampling;

import org.jspecify.annotations.NullMarked;
