package dev.undershoot.report.scene;

/** A point or a direction in space. */
record Vec(double x, double y, double z) {
    static final Vec ZERO = new Vec(0, 0, 0);

    static Vec axis(int index) {
        return new Vec(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);
    }

    /** Returns one of the vertices whose coordinates lie in a row. */
    static Vec of(double[] vertices, int index) {
        return new Vec(vertices[3 * index], vertices[3 * index + 1], vertices[3 * index + 2]);
    }

    void store(double[] vertices, int index) {
        vertices[3 * index] = x;
        vertices[3 * index + 1] = y;
        vertices[3 * index + 2] = z;
    }

    double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    Vec plus(double factor, Vec other) {
        return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    Vec minus(Vec other) {
        return plus(-1, other);
    }

    Vec times(double factor) {
        return ZERO.plus(factor, this);
    }

    double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vec cross(Vec other) {
        return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    Vec unit() {
        return times(1 / length());
    }

    /** Returns a unit vector at right angles to this one. */
    Vec across() {
        return cross(axis(Math.abs(unit().y) < 0.9 ? 1 : 2)).unit();
    }
}
