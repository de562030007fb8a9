package dev.undershoot.runtime.tree;

/**
 * A spatial motion or force, changed in place since a kernel allocates nothing. Each operation is written out in full and
 * stores once, because HotSpot must load every field again after a store to one of the same name.
 */
final class Screw {
    /** The angular velocity, or the moment. */
    double rx;

    double ry;
    double rz;

    /** The linear velocity, or the force. */
    double x;

    double y;
    double z;

    void set(double newRx, double newRy, double newRz, double newX, double newY, double newZ) {
        rx = newRx;
        ry = newRy;
        rz = newRz;
        x = newX;
        y = newY;
        z = newZ;
    }

    void add(double moreRx, double moreRy, double moreRz, double moreX, double moreY, double moreZ) {
        set(rx + moreRx, ry + moreRy, rz + moreRz, x + moreX, y + moreY, z + moreZ);
    }

    void set(Screw a) {
        set(a.rx, a.ry, a.rz, a.x, a.y, a.z);
    }

    void clear() {
        set(0, 0, 0, 0, 0, 0);
    }

    void setScaled(double factor, Screw a) {
        set(factor * a.rx, factor * a.ry, factor * a.rz, factor * a.x, factor * a.y, factor * a.z);
    }

    /** Sets this to a + factor·b. */
    void setSum(Screw a, double factor, Screw b) {
        set(
                a.rx + factor * b.rx,
                a.ry + factor * b.ry,
                a.rz + factor * b.rz,
                a.x + factor * b.x,
                a.y + factor * b.y,
                a.z + factor * b.z);
    }

    /** Sets this to a + factor·b + other·c. */
    void setSum(Screw a, double factor, Screw b, double other, Screw c) {
        set(
                a.rx + (factor * b.rx + other * c.rx),
                a.ry + (factor * b.ry + other * c.ry),
                a.rz + (factor * b.rz + other * c.rz),
                a.x + (factor * b.x + other * c.x),
                a.y + (factor * b.y + other * c.y),
                a.z + (factor * b.z + other * c.z));
    }

    void add(Screw a) {
        add(a.rx, a.ry, a.rz, a.x, a.y, a.z);
    }

    /** Adds a + factor·b. */
    void addSum(Screw a, double factor, Screw b) {
        add(
                a.rx + factor * b.rx,
                a.ry + factor * b.ry,
                a.rz + factor * b.rz,
                a.x + factor * b.x,
                a.y + factor * b.y,
                a.z + factor * b.z);
    }

    /** Sets this to the rate at which a motion m changes while it is carried along at the velocity v. */
    void setCross(Screw v, Screw m) {
        set(
                v.ry * m.rz - v.rz * m.ry,
                v.rz * m.rx - v.rx * m.rz,
                v.rx * m.ry - v.ry * m.rx,
                (v.ry * m.z - v.rz * m.y) + (v.y * m.rz - v.z * m.ry),
                (v.rz * m.x - v.rx * m.z) + (v.z * m.rx - v.x * m.rz),
                (v.rx * m.y - v.ry * m.x) + (v.x * m.ry - v.y * m.rx));
    }

    /** Adds that rate. */
    void addCross(Screw v, Screw m) {
        add(
                v.ry * m.rz - v.rz * m.ry,
                v.rz * m.rx - v.rx * m.rz,
                v.rx * m.ry - v.ry * m.rx,
                (v.ry * m.z - v.rz * m.y) + (v.y * m.rz - v.z * m.ry),
                (v.rz * m.x - v.rx * m.z) + (v.z * m.rx - v.x * m.rz),
                (v.rx * m.y - v.ry * m.x) + (v.x * m.ry - v.y * m.rx));
    }

    /** Adds the same rate for a force f. */
    void addForceCross(Screw v, Screw f) {
        add(
                (v.ry * f.rz - v.rz * f.ry) + (v.y * f.z - v.z * f.y),
                (v.rz * f.rx - v.rx * f.rz) + (v.z * f.x - v.x * f.z),
                (v.rx * f.ry - v.ry * f.rx) + (v.x * f.y - v.y * f.x),
                v.ry * f.z - v.rz * f.y,
                v.rz * f.x - v.rx * f.z,
                v.rx * f.y - v.ry * f.x);
    }

    double dot(Screw a) {
        return angularDot(a) + (x * a.x + y * a.y + z * a.z);
    }

    double angularDot(Screw a) {
        return rx * a.rx + ry * a.ry + rz * a.rz;
    }
}
