/** What a generated model offers, and the errors that the runtime reports. */
@NullMarked
package dev.undershoot.runtime;

import org.jspecify.annotations.NullMarked;
