package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;

/** One frame as seen from another. */
record Frame(Mat rotation, Vec origin) {
    static Frame identity(Algebra algebra) {
        return new Frame(Mat.identity(algebra), Vec.zero(algebra));
    }

    Vec locate(Vec point) {
        return origin.plus(rotation.times(point)).named();
    }

    Frame then(Frame inner) {
        return new Frame(rotation.times(inner.rotation), locate(inner.origin));
    }
}
