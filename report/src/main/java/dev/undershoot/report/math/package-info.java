/** Names and expressions set as a paper would, in MathML and LaTeX. */
@NullMarked
package dev.undershoot.report.math;

import org.jspecify.annotations.NullMarked;
