package dev.undershoot.runtime.tree;

/** The mass, first moment and inertia tensor of rigid bodies, in the world's axes and about one common point. */
final class RigidInertia {
    double mass;
    double hx;
    double hy;
    double hz;
    double xx;
    double xy;
    double xz;
    double yy;
    double yz;
    double zz;

    /** Takes ten numbers in the order of the fields. */
    void load(double[] numbers, int at) {
        zz = numbers[at + 9];
        mass = numbers[at];
        hx = numbers[at + 1];
        hy = numbers[at + 2];
        hz = numbers[at + 3];
        xx = numbers[at + 4];
        xy = numbers[at + 5];
        xz = numbers[at + 6];
        yy = numbers[at + 7];
        yz = numbers[at + 8];
    }

    void add(RigidInertia other) {
        mass += other.mass;
        hx += other.hx;
        hy += other.hy;
        hz += other.hz;
        xx += other.xx;
        xy += other.xy;
        xz += other.xz;
        yy += other.yy;
        yz += other.yz;
        zz += other.zz;
    }

    /** Computes the momentum of a velocity m, or the force that an acceleration m takes. */
    void times(Screw m, Screw product) {
        product.set(
                (xx * m.rx + xy * m.ry + xz * m.rz) + (hy * m.z - hz * m.y),
                (xy * m.rx + yy * m.ry + yz * m.rz) + (hz * m.x - hx * m.z),
                (xz * m.rx + yz * m.ry + zz * m.rz) + (hx * m.y - hy * m.x),
                mass * m.x + (m.ry * hz - m.rz * hy),
                mass * m.y + (m.rz * hx - m.rx * hz),
                mass * m.z + (m.rx * hy - m.ry * hx));
    }
}
