/** Numbers and names as text, and files that are written whole or not at all. Not part of the public API. */
@NullMarked
package dev.undershoot.runtime.text;

import org.jspecify.annotations.NullMarked;
