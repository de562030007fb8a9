/** Arithmetic as an interned graph, and its order as straight-line statements. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.graph;

import org.jspecify.annotations.NullMarked;
