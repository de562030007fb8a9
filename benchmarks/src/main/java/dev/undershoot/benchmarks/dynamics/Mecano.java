package dev.undershoot.benchmarks.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import us.ihmc.euclid.referenceFrame.ReferenceFrame;
import us.ihmc.mecano.algorithms.ForwardDynamicsCalculator;
import us.ihmc.mecano.algorithms.InverseDynamicsCalculator;
import us.ihmc.mecano.multiBodySystem.RevoluteJoint;
import us.ihmc.mecano.multiBodySystem.RigidBody;

/** An arm in IHMC's Mecano. */
final class Mecano {
    private static final double GRAVITY = -9.81;
    private static final double STEP = 1e-5;

    private final RigidBody root = new RigidBody("root", ReferenceFrame.getWorldFrame());
    private final List<RevoluteJoint> joints = new ArrayList<>();
    private final List<Arm.Link> links;
    private final int n;
    private final ForwardDynamicsCalculator forward;
    private final InverseDynamicsCalculator inverse;
    private final DMatrixRMaj given;
    private final double[][] answer;

    Mecano(Arm arm) {
        links = arm.links();
        n = links.size();
        RigidBody parent = root;
        for (Arm.Link link : links) {
            RevoluteJoint joint = new RevoluteJoint("joint" + joints.size(), parent, link.mount, link.axis);
            parent = new RigidBody("link" + joints.size(), joint, link.inertia, link.mass, link.centre);
            joints.add(joint);
        }
        forward = new ForwardDynamicsCalculator(root);
        forward.setGravitationalAcceleration(GRAVITY);
        inverse = new InverseDynamicsCalculator(root);
        inverse.setGravitationalAcceleration(GRAVITY);
        given = new DMatrixRMaj(n, 1);
        answer = new double[1][n];
    }

    Call call(Task task) {
        return switch (task) {
            case FORWARD -> this::forward;
            case INVERSE -> this::inverse;
            case DERIVATIVES -> this::centralDifferences;
        };
    }

    private void moveTo(double[] q, double[] v) {
        for (int i = 0; i < n; i++) {
            joints.get(i).setQ(q[i]);
            joints.get(i).setQd(v[i]);
        }
        root.updateFramesRecursively();
    }

    private double[][] forward(double[] q, double[] v, double[] u) {
        moveTo(q, v);
        for (int i = 0; i < n; i++) {
            given.set(i, u[i] - links.get(i).damping * v[i]);
        }
        forward.compute(given);
        System.arraycopy(forward.getJointAccelerationMatrix().data, 0, answer[0], 0, n);
        return answer;
    }

    private double[][] inverse(double[] q, double[] v, double[] a) {
        moveTo(q, v);
        System.arraycopy(a, 0, given.data, 0, n);
        inverse.compute(given);
        for (int i = 0; i < n; i++) {
            answer[0][i] = inverse.getJointTauMatrix().get(i) + links.get(i).damping * v[i];
        }
        return answer;
    }

    /** Mecano has no derivatives of its own. These only check ours, and are not timed. */
    private double[][] centralDifferences(double[] q, double[] v, double[] u) {
        double[][] blocks = new double[3][n * n];
        for (int column = 0; column < 3 * n; column++) {
            for (double step : new double[] {STEP, -STEP}) {
                double[][] moved = {q.clone(), v.clone(), u.clone()};
                moved[column / n][column % n] += step;
                double[] a = forward(moved[0], moved[1], moved[2])[0];
                for (int row = 0; row < n; row++) {
                    blocks[column / n][row * n + column % n] += a[row] / (2 * step);
                }
            }
        }
        return blocks;
    }
}
