/** A whole scenario in one place: model, plant, reference, design, runs and summary. */
@NullMarked
package dev.undershoot.runtime.experiment;

import org.jspecify.annotations.NullMarked;
