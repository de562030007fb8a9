package dev.undershoot.report.scene;

/** A point or a direction in space. */
record SceneVector(double x, double y, double z) {
    static final SceneVector ZERO = new SceneVector(0, 0, 0);

    static SceneVector axis(int index) {
        return new SceneVector(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);
    }

    /** Returns one of the vertices whose coordinates lie in a row. */
    static SceneVector of(double[] vertices, int index) {
        return new SceneVector(vertices[3 * index], vertices[3 * index + 1], vertices[3 * index + 2]);
    }

    void store(double[] vertices, int index) {
        vertices[3 * index] = x;
        vertices[3 * index + 1] = y;
        vertices[3 * index + 2] = z;
    }

    double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    SceneVector plus(double factor, SceneVector other) {
        return new SceneVector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    SceneVector minus(SceneVector other) {
        return plus(-1, other);
    }

    SceneVector times(double factor) {
        return ZERO.plus(factor, this);
    }

    double dot(SceneVector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    SceneVector cross(SceneVector other) {
        return new SceneVector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    SceneVector unit() {
        return times(1 / length());
    }

    /** Returns a unit vector at right angles to this one. */
    SceneVector across() {
        return cross(axis(Math.abs(unit().y) < 0.9 ? 1 : 2)).unit();
    }
}
