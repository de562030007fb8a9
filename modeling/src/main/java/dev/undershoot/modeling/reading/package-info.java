/** Model files and URDF files, read and checked into a model. Nothing here loads Symja. */
@NullMarked
package dev.undershoot.modeling.reading;

import org.jspecify.annotations.NullMarked;
