package dev.undershoot.runtime.linalg;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;

final class RandomMatrices {
    private RandomMatrices() {}

    static SimpleMatrix of(int rows, int columns, Random random) {
        return Matrices.of(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }
}
