/** Text files as people save them, places in them, and faults found there. */
@NullMarked
package dev.undershoot.modeling.source;

import org.jspecify.annotations.NullMarked;
