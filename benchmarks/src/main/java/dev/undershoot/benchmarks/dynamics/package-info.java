/** Robot arms: the speed of generated code and of generating it, beside other libraries. */
@NullMarked
package dev.undershoot.benchmarks.dynamics;

import org.jspecify.annotations.NullMarked;
