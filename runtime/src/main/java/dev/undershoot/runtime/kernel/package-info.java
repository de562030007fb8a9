/** What generated classes call. Applications have no need of it. */
@NullMarked
package dev.undershoot.runtime.kernel;

import org.jspecify.annotations.NullMarked;
