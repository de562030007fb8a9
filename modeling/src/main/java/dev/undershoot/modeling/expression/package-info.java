/** Expressions as trees, with their parser, printer and evaluator. No algebra happens here. */
@NullMarked
package dev.undershoot.modeling.expression;

import org.jspecify.annotations.NullMarked;
