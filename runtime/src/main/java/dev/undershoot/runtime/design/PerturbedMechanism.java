package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model with its physics changed in ways that need no parameter, so that every model has plants to be tried on. It can
 * be simulated, and nothing more: it has no derivatives.
 */
final class PerturbedMechanism extends Mechanism {
    private final Mechanism model;
    private final Change change;
    private final double[] still;
    private final double[] shifted;
    private final double[] resting;
    private final @Nullable Payload payload;

    /**
     * How the physics differ.
     *
     * @param inertia the factor on M, and on the part of f that depends on v
     * @param offset what f gains
     * @param shift the static part of f is that of the pose q + shift
     * @param drive the factor on B
     * @param payload added after all the others
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    record Change(double inertia, double[] offset, double[] shift, double drive, Optional<Payload.Load> payload) {}

    PerturbedMechanism(Mechanism model, Change change) {
        super(model.signature());
        this.model = model;
        this.change = change;
        still = new double[change.offset.length];
        shifted = new double[still.length];
        resting = new double[still.length];
        payload = change.payload.map(load -> new Payload(model, load)).orElse(null);
    }

    @Override
    public void massMatrix(double[] q, double[] mass) {
        model.massMatrix(q, mass);
        for (int i = 0; i < q.length * q.length; i++) {
            mass[i] *= change.inertia;
        }
        if (payload != null) {
            payload.addMass(q, mass);
        }
    }

    @Override
    public void forces(double[] q, double[] v, double[] f) {
        model.forces(q, v, f);
        if (change.inertia != 1 || Vectors.largest(change.shift) > 0) {
            // Coriolis forces follow M. Otherwise the plant would lose its relative degree, as no mechanism does.
            model.forces(q, still, resting);
            Vectors.addScaled(f, -1, resting, f);
            Vectors.addScaled(q, 1, change.shift, shifted);
            model.forces(shifted, still, resting);
        }
        for (int i = 0; i < q.length; i++) {
            f[i] = change.inertia * f[i] + resting[i] + change.offset[i];
        }
        if (payload != null) {
            payload.addForce(q, v, f);
        }
    }

    @Override
    public void inputMatrix(double[] q, double[] b) {
        model.inputMatrix(q, b);
        for (int i = 0; i < q.length * signature().inputs().size(); i++) {
            b[i] *= change.drive;
        }
    }

    @Override
    public void inverseDynamics(double[] q, double[] v, double[] a, double[] force) {
        double[] mass = new double[q.length * q.length];
        massMatrix(q, mass);
        forces(q, v, force);
        Arrays.setAll(force, i -> Vectors.dot(mass, i * q.length, a, 0, q.length) - force[i]);
    }

    @Override
    public Mechanism with(Map<String, Double> changes) {
        return new PerturbedMechanism(model.with(changes), change);
    }

    @Override
    public Mechanism copy() {
        return new PerturbedMechanism(model.copy(), change);
    }

    @Override
    public Mechanism withFrictionSpeed(double speed) {
        return new PerturbedMechanism(model.withFrictionSpeed(speed), change);
    }

    @Override
    public boolean hasFriction() {
        return model.hasFriction();
    }

    @Override
    public double frictionSpeed() {
        return model.frictionSpeed();
    }

    @Override
    public void frictionLevels(double[] q, double[] v, double[] levels) {
        model.frictionLevels(q, v, levels);
    }

    @Override
    public double[] parameterValues() {
        return model.parameterValues();
    }

    @Override
    public double[] startingGuess() {
        return model.startingGuess();
    }

    @Override
    public void constraints(double[] q, double[] g, double[] jacobian) {
        model.constraints(q, g, jacobian);
    }

    @Override
    public void velocityConstraints(double[] q, double[] jacobian, double[] offset) {
        model.velocityConstraints(q, jacobian, offset);
    }

    @Override
    public void constraintBias(double[] q, double[] v, double[] bias) {
        model.constraintBias(q, v, bias);
    }

    @Override
    public void redundantConstraints(double[] q, double[] v, double[] residuals) {
        model.redundantConstraints(q, v, residuals);
    }

    @Override
    public void outputs(double[] q, double[] v, double[] y) {
        model.outputs(q, v, y);
    }

    @Override
    public void bodyPoses(double[] q, double[] poses) {
        model.bodyPoses(q, poses);
    }

    @Override
    public void taskSpace(double[] y, double[] task, double[] jacobian) {
        model.taskSpace(y, task, jacobian);
    }

    @Override
    public void taskSpaceDerivatives(double[] y, double[] task) {
        model.taskSpaceDerivatives(y, task);
    }

    @Override
    public void normalForm(double[] q, double[] v, double[] phi) {
        throw onlySimulated();
    }

    @Override
    public void internalDynamics(double[] q, double[] v, double[] etaDot) {
        throw onlySimulated();
    }

    @Override
    protected void dynamicsTangent(
            double[] q,
            double[] v,
            double[] a,
            double[] multipliers,
            double[] u,
            double[] dq,
            double[] dv,
            double[] out) {
        throw onlySimulated();
    }

    @Override
    protected void normalFormTangent(double[] q, double[] v, double[] dq, double[] dv, double[] out) {
        throw onlySimulated();
    }

    private static UnsupportedOperationException onlySimulated() {
        return new UnsupportedOperationException("A perturbed mechanism can only be simulated");
    }
}
