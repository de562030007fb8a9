/** Assembles a model to bytecode, and keeps that between runs. Not part of the API. */
@NullMarked
package dev.undershoot.codegen.compile;

import org.jspecify.annotations.NullMarked;
