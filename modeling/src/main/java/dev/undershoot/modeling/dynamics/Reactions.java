package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.BodyLoad;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.Matrix3;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.SpatialVector;
import dev.undershoot.modeling.kinematics.Transform;
import dev.undershoot.modeling.kinematics.TreeKinematics;
import dev.undershoot.modeling.kinematics.Vector3;
import dev.undershoot.modeling.model.Loop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The forces and torques in the joints, the loops and the contacts, in the world's axes. */
final class Reactions {
    private final ModelTerms scope;
    private final TreeKinematics kinematics;
    private final List<SpatialVector> exerted;
    private final Map<String, Term> named = new LinkedHashMap<>();

    private Reactions(ModelTerms scope) {
        this.scope = scope;
        kinematics = scope.kinematics;
        exerted = new ArrayList<>(Collections.nCopies(kinematics.links().size(), SpatialVector.zero(scope.algebra)));
    }

    /** Returns them by name. {@code rows} are in the order of the multipliers. */
    static Map<String, Term> of(ModelTerms scope, TreeDynamics tree, List<BodyLoad> applied, List<ConstraintRow> rows) {
        Reactions reactions = new Reactions(scope);
        applied.forEach(reactions::apply);
        Map<String, SpatialVector> byEntry = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Term multiplier = scope.algebra.variable(Role.MULTIPLIER.at(i));
            List<BodyLoad> loads = rows.get(i).loads().get().stream()
                    .map(load -> load.times(multiplier))
                    .toList();
            loads.forEach(reactions::apply);
            if (!loads.isEmpty()) {
                byEntry.merge(
                        rows.get(i).label().replaceFirst("\\..*", ""),
                        new SpatialVector(loads.get(0).torque(), loads.get(0).force()),
                        SpatialVector::plus);
            }
        }
        reactions.addJoints(tree.passedForces(scope.algebra.variables(Role.ACCELERATION, scope.n), reactions.exerted));
        reactions.addLoopsAndContacts(byEntry);
        return reactions.named;
    }

    private void apply(BodyLoad load) {
        int link = kinematics.mount(load.body()).link();
        if (link != Link.GROUND) {
            Transform pose = kinematics.pose(link);
            Matrix3 toLink = pose.rotation().transposed();
            Vector3 torque =
                    load.torque().plus(load.point().minus(pose.origin()).cross(load.force()));
            exerted.set(
                    link,
                    exerted.get(link)
                            .plus(new SpatialVector(toLink.times(torque), toLink.times(load.force()))
                                    .times(scope.algebra.number(-1)))
                            .named());
        }
    }

    private void addJoints(List<SpatialVector> passed) {
        for (String body : kinematics.jointedBodies()) {
            int link = kinematics.mount(body).link();
            Matrix3 toWorld = kinematics.pose(link).rotation();
            add(body + ".f", toWorld.times(passed.get(link).linear()));
            add(body + ".t", toWorld.times(passed.get(link).angular()));
        }
    }

    private void addLoopsAndContacts(Map<String, SpatialVector> byEntry) {
        SpatialVector none = SpatialVector.zero(scope.algebra);
        for (int i = 0; i < scope.model.loops().size(); i++) {
            String label = "loops[" + (i + 1) + "]";
            Loop.Type type = scope.model.loops().get(i).type();
            add(label + ".f", byEntry.getOrDefault(label, none).linear());
            if (type == Loop.Type.REVOLUTE || type == Loop.Type.WELD) {
                add(label + ".t", byEntry.getOrDefault(label, none).angular());
            }
        }
        for (int i = 0; i < scope.model.contacts().size(); i++) {
            String label = "contacts[" + (i + 1) + "]";
            add(label + ".f", byEntry.getOrDefault(label, none).linear());
        }
    }

    private void add(String stem, Vector3 vector) {
        for (int i = 0; i < 3; i++) {
            named.put(stem + "xyz".charAt(i), vector.get(i));
        }
    }
}
