/** What there is to say about a model, and the formats that say it. */
@NullMarked
package dev.undershoot.report.inspect;

import org.jspecify.annotations.NullMarked;
