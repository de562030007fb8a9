/** Exports models and controllers as C, as FMUs and as Python packages. Not part of the API. */
@NullMarked
package dev.undershoot.export;

import org.jspecify.annotations.NullMarked;
