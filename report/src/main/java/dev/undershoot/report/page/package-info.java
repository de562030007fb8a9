/** HTML in which a user's text stays text, and pages that need no other file. */
@NullMarked
package dev.undershoot.report.page;

import org.jspecify.annotations.NullMarked;
