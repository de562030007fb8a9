package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.List;

/** The joints that a file may name. Each is a chain of translations followed by rotations. */
enum JointKind {
    REVOLUTE(0, 1),
    PRISMATIC(1, 0),
    FIXED(0, 0),
    UNIVERSAL(0, 2),
    SPHERICAL(0, 3),
    PLANAR(2, 1),
    FREE(3, 3);

    final int translations;
    final int rotations;

    JointKind(int translations, int rotations) {
        this.translations = translations;
        this.rotations = rotations;
    }

    int freedoms() {
        return translations + rotations;
    }

    /** Returns the simple joints, without springs and dampers, given an axis and a displacement for each freedom. */
    List<Joint> chain(List<Vector> axes, List<Expr> displacements, Vector at, Vector rpy) {
        if (this == FIXED) {
            return List.of(new Joint(Joint.Type.FIXED, Expr.ZERO, Axes.Z, at, rpy, Expr.ZERO, Expr.ZERO, Expr.ZERO));
        }
        List<Joint> joints = new ArrayList<>();
        for (int i = 0; i < freedoms(); i++) {
            joints.add(new Joint(
                    i < translations ? Joint.Type.PRISMATIC : Joint.Type.REVOLUTE,
                    displacements.get(i),
                    axes.get(i),
                    i == 0 ? at : Vector.ZERO,
                    i == 0 ? rpy : Vector.ZERO,
                    Expr.ZERO,
                    Expr.ZERO,
                    Expr.ZERO));
        }
        return joints;
    }

    static Joint sprung(Joint joint, Expr stiffness, Expr rest, Expr damping) {
        return new Joint(
                joint.type(), joint.displacement(), joint.axis(), joint.at(), joint.rpy(), stiffness, rest, damping);
    }
}
