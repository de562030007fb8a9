package dev.undershoot.runtime.tree;

/** The inertia that a link shows while the joints beyond it are free: the symmetric matrix [A H; Hᵀ C]. */
final class ArticulatedInertia {
    final Screw axis;

    /** The force that passes to the parent for a unit force at the joint. */
    final Screw transmission = new Screw();

    /** The joint's acceleration for a unit force, with the parent held. */
    double compliance;

    private final PlacedLink link;
    private final Screw response = new Screw();

    /** The rows of [A H]. */
    private final Screw rx = new Screw();

    private final Screw ry = new Screw();
    private final Screw rz = new Screw();

    /** The upper triangle of C. */
    private double xx;

    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    ArticulatedInertia(PlacedLink link) {
        this.link = link;
        axis = link.axis;
    }

    /** Starts from the link's own inertia. */
    void reset() {
        RigidInertia own = link.own;
        rx.set(own.xx, own.xy, own.xz, 0, -own.hz, own.hy);
        ry.set(own.xy, own.yy, own.yz, own.hz, 0, -own.hx);
        rz.set(own.xz, own.yz, own.zz, -own.hy, own.hx, 0);
        xx = own.mass;
        yy = own.mass;
        zz = own.mass;
        xy = 0;
        xz = 0;
        yz = 0;
    }

    /** Frees the joint, once all children have been carried. */
    void release() {
        Screw s = axis;
        response.set(
                rx.dot(s),
                ry.dot(s),
                rz.dot(s),
                (rx.x * s.rx + ry.x * s.ry + rz.x * s.rz) + (xx * s.x + xy * s.y + xz * s.z),
                (rx.y * s.rx + ry.y * s.ry + rz.y * s.rz) + (xy * s.x + yy * s.y + yz * s.z),
                (rx.z * s.rx + ry.z * s.ry + rz.z * s.rz) + (xz * s.x + yz * s.y + zz * s.z));
        compliance = 1 / (link.rotor + response.dot(s));
        transmission.setScaled(compliance, response);
    }

    void carry(ArticulatedInertia child) {
        Screw passed = child.transmission;
        Screw lost = child.response;
        rx.addSum(child.rx, -passed.rx, lost);
        ry.addSum(child.ry, -passed.ry, lost);
        rz.addSum(child.rz, -passed.rz, lost);
        xx += child.xx - passed.x * lost.x;
        xy += child.xy - passed.x * lost.y;
        xz += child.xz - passed.x * lost.z;
        yy += child.yy - passed.y * lost.y;
        yz += child.yz - passed.y * lost.z;
        zz += child.zz - passed.z * lost.z;
    }
}
