/** The data of a control law, and the stages of its step. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.stages;

import org.jspecify.annotations.NullMarked;
