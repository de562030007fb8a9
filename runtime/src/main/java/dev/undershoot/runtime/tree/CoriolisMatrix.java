package dev.undershoot.runtime.tree;

/**
 * How the force on moving bodies changes with their common angular velocity. With a change α go the moment K α and the
 * force α × p, where p is twice their linear momentum.
 */
final class CoriolisMatrix {
    /** K, by rows. */
    private double xx;

    private double xy;
    private double xz;
    private double yx;
    private double yy;
    private double yz;
    private double zx;
    private double zy;
    private double zz;
    private double px;
    private double py;
    private double pz;

    /** For one body at the velocity v, K is its tensor's rate of change, less the cross product with its angular momentum. */
    void set(RigidInertia i, Screw v, Screw momentum) {
        double turnX = v.ry * i.xz - v.rz * i.xy;
        double turnY = v.rz * i.xy - v.rx * i.yz;
        double rateXy = v.rz * (i.xx - i.yy) + (v.ry * i.yz - v.rx * i.xz) - (i.hx * v.y + i.hy * v.x);
        double rateXz = v.ry * (i.zz - i.xx) + (v.rx * i.xy - v.rz * i.yz) - (i.hx * v.z + i.hz * v.x);
        double rateYz = v.rx * (i.yy - i.zz) + (v.rz * i.xz - v.ry * i.xy) - (i.hy * v.z + i.hz * v.y);
        xx = 2 * (turnX + (i.hy * v.y + i.hz * v.z));
        yy = 2 * (turnY + (i.hx * v.x + i.hz * v.z));
        zz = 2 * ((i.hx * v.x + i.hy * v.y) - (turnX + turnY));
        xy = rateXy + momentum.rz;
        yx = rateXy - momentum.rz;
        xz = rateXz - momentum.ry;
        zx = rateXz + momentum.ry;
        yz = rateYz + momentum.rx;
        zy = rateYz - momentum.rx;
        px = 2 * momentum.x;
        py = 2 * momentum.y;
        pz = 2 * momentum.z;
    }

    void add(CoriolisMatrix other) {
        xx += other.xx;
        xy += other.xy;
        xz += other.xz;
        yx += other.yx;
        yy += other.yy;
        yz += other.yz;
        zx += other.zx;
        zy += other.zy;
        zz += other.zz;
        px += other.px;
        py += other.py;
        pz += other.pz;
    }

    /** Scales a force, and adds the one that goes with a change m of the velocity. */
    void addTimes(double scale, Screw force, Screw m) {
        force.set(
                scale * force.rx + (xx * m.rx + xy * m.ry + xz * m.rz),
                scale * force.ry + (yx * m.rx + yy * m.ry + yz * m.rz),
                scale * force.rz + (zx * m.rx + zy * m.ry + zz * m.rz),
                scale * force.x + (m.ry * pz - m.rz * py),
                scale * force.y + (m.rz * px - m.rx * pz),
                scale * force.z + (m.rx * py - m.ry * px));
    }

    /** Computes how the force along an axis s changes with the velocity. Its linear part is zero. */
    void along(Screw s, Screw change) {
        change.set(
                (xx * s.rx + yx * s.ry + zx * s.rz) + (py * s.z - pz * s.y),
                (xy * s.rx + yy * s.ry + zy * s.rz) + (pz * s.x - px * s.z),
                (xz * s.rx + yz * s.ry + zz * s.rz) + (px * s.y - py * s.x),
                0,
                0,
                0);
    }
}
