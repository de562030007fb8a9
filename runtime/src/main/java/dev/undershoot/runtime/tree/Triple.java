package dev.undershoot.runtime.tree;

/** A vector in space that is changed in place, since a kernel allocates nothing. */
final class Triple {
    double x;
    double y;
    double z;

    Triple set(double newX, double newY, double newZ) {
        x = newX;
        y = newY;
        z = newZ;
        return this;
    }

    Triple set(double[] numbers, int at) {
        return set(numbers[at], numbers[at + 1], numbers[at + 2]);
    }

    Triple set(Triple a) {
        return set(a.x, a.y, a.z);
    }

    Triple setCross(Triple a, Triple b) {
        return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
    }

    Triple add(Triple a) {
        return set(x + a.x, y + a.y, z + a.z);
    }

    Triple add(double factor, Triple a) {
        return set(x + factor * a.x, y + factor * a.y, z + factor * a.z);
    }

    /** Adds a − factor·b. */
    void addLess(Triple a, double factor, Triple b) {
        set(x + (a.x - factor * b.x), y + (a.y - factor * b.y), z + (a.z - factor * b.z));
    }

    Triple addCross(Triple a, Triple b) {
        return set(x + (a.y * b.z - a.z * b.y), y + (a.z * b.x - a.x * b.z), z + (a.x * b.y - a.y * b.x));
    }

    Triple scale(double factor) {
        return set(factor * x, factor * y, factor * z);
    }

    double dot(Triple a) {
        return x * a.x + y * a.y + z * a.z;
    }
}
