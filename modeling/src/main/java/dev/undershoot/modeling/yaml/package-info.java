/** YAML files as trees of values that know their places and report their own faults. */
@NullMarked
package dev.undershoot.modeling.yaml;

import org.jspecify.annotations.NullMarked;
