package dev.undershoot.modeling.bodies;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The joints that a file may name. Each is a chain of translations followed by rotations. */
public enum JointKind {
    REVOLUTE(0, 1),
    PRISMATIC(1, 0),
    FIXED(0, 0),
    UNIVERSAL(0, 2),
    SPHERICAL(0, 3),
    PLANAR(2, 1),
    FREE(3, 3);

    public final int translations;
    public final int rotations;

    JointKind(int translations, int rotations) {
        this.translations = translations;
        this.rotations = rotations;
    }

    public int freedoms() {
        return translations + rotations;
    }

    /** Returns the simple joints, without properties, given an axis and a displacement for each freedom. */
    public List<Joint> chain(List<Vector> axes, List<Expr> displacements, Vector at, Vector rpy) {
        if (this == FIXED) {
            return List.of(new Joint(Joint.Type.FIXED, Expr.ZERO, Axes.Z, at, rpy, Map.of()));
        }
        List<Joint> joints = new ArrayList<>();
        for (int i = 0; i < freedoms(); i++) {
            joints.add(new Joint(
                    i < translations ? Joint.Type.PRISMATIC : Joint.Type.REVOLUTE,
                    displacements.get(i),
                    axes.get(i),
                    i == 0 ? at : Vector.ZERO,
                    i == 0 ? rpy : Vector.ZERO,
                    Map.of()));
        }
        return joints;
    }
}
