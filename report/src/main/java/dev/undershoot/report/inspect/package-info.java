/** What there is to say about a model, and its four formats. */
@NullMarked
package dev.undershoot.report.inspect;

import org.jspecify.annotations.NullMarked;
