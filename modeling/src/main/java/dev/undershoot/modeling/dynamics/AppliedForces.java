package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.kinematics.BodyLoad;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.TreeKinematics;
import dev.undershoot.modeling.kinematics.Vector3;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.sampling.AffineForm;
import dev.undershoot.modeling.sampling.FiniteCheck;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The applied forces and the inputs as generalised forces, by the principle of virtual work. */
final class AppliedForces {
    private final ModelTerms scope;
    private final ZeroTest zeroTest;
    private List<Term> forces;
    private final List<Term> frictionLevels;
    private final List<List<Term>> inputs = new ArrayList<>();
    private final List<FiniteCheck> checked = new ArrayList<>();

    private final List<BodyLoad> onBodies = new ArrayList<>();
    private final List<Line> springs = new ArrayList<>();

    private record Line(Vector3 vector, Term naturalLength, Position position) {}

    AppliedForces(ModelTerms scope, ZeroTest zeroTest) {
        this.scope = scope;
        this.zeroTest = zeroTest;
        forces = scope.zeros();
        frictionLevels = new ArrayList<>(scope.zeros());
        for (Input input : scope.model.inputs()) {
            List<Term> column = new ArrayList<>(scope.zeros());
            input.entries().forEach(entry -> column.set(scope.coordinate(entry.name()), scope.term(entry.value())));
            inputs.add(column);
            checked.add(new FiniteCheck("the input " + Wording.quote(input.name()), input.position(), column));
        }
        scope.bodies().forEach(this::addJoint);
        scope.model.forces().forEach(this::add);
        Term sharpness = scope.algebra.variable(Role.SHARPNESS.at(0));
        forces = Term.zip(
                forces,
                Term.zip(
                        frictionLevels,
                        scope.v,
                        (level, v) -> level.isZero()
                                ? level
                                : level.times(sharpness.times(v).apply(MathFunction.TANH))),
                Term::minus);
    }

    /** Returns their share of f. */
    List<Term> forces() {
        return forces;
    }

    /** Returns each coordinate's Coulomb level, or nothing if there is no dry friction. */
    List<Term> frictionLevels() {
        return frictionLevels.stream().allMatch(Term::isZero) ? List.of() : frictionLevels;
    }

    /** Returns the forces and torques that act on bodies rather than in joints. */
    List<BodyLoad> onBodies() {
        return onBodies;
    }

    /** Returns the columns of B. */
    List<List<Term>> inputs() {
        return inputs.stream().map(zeroTest::cleaned).toList();
    }

    List<FiniteCheck> checked() {
        return checked;
    }

    void requireDirections(Valuation operatingPoint) {
        for (Line spring : springs) {
            if (operatingPoint.of(spring.vector().list()).stream().allMatch(PerturbedNumber::isNegligible)
                    && !operatingPoint.of(spring.naturalLength()).isNegligible()) {
                throw new InputException(
                        spring.position(),
                        "the ends of this spring meet at the operating point, where its force has no direction",
                        "Move them apart in 'coordinates', or give it no natural length");
            }
        }
    }

    private void addJoint(Body body) {
        Joint joint = body.joint();
        Term travel = scope.term(joint.displacement());
        Term elastic = scope.term(joint.stiffness())
                .times(scope.term(joint.get(Joint.Property.REST)).minus(travel));
        Term force = elastic.minus(scope.term(joint.damping()).times(scope.rate(travel)));
        apply(List.of(force), List.of(travel), Role.COORDINATE, body.position());
        Term friction = scope.term(joint.get(Joint.Property.FRICTION));
        if (!friction.isZero()) {
            List<Term> ratios = scope.gradient(travel, Role.COORDINATE);
            for (int i = 0; i < scope.n; i++) {
                addFriction(i, friction.times(ratios.get(i)));
            }
        }
    }

    private void addFriction(int coordinate, Term level) {
        if (!level.isZero()) {
            frictionLevels.set(
                    coordinate,
                    frictionLevels
                            .get(coordinate)
                            .plus(level.apply(MathFunction.ABS))
                            .named());
        }
    }

    private void add(Force force) {
        TreeKinematics kinematics = scope.kinematics;
        if (force instanceof Force.Spring spring) {
            addSpring(spring);
        } else if (force instanceof Force.AtPoint push) {
            Vector3 value = inWorld(push.point().body(), push.value(), push.inBodyFrame());
            onBodies.add(BodyLoad.force(push.point().body(), kinematics.locate(push.point()), value));
            apply(value.list(), kinematics.locate(push.point()).list(), Role.COORDINATE, force.position());
        } else if (force instanceof Force.Torque torque) {
            Vector3 value = inWorld(torque.body(), torque.value(), torque.inBodyFrame());
            onBodies.add(BodyLoad.torque(torque.body(), value));
            apply(value.list(), kinematics.spin(torque.body()).list(), Role.VELOCITY, force.position());
        } else if (force instanceof Force.Friction friction) {
            Term level = scope.term(friction.value());
            checked.add(new FiniteCheck("this friction", force.position(), List.of(level)));
            addFriction(scope.coordinate(friction.coordinate()), level);
        } else if (force instanceof Force.Generalized entry) {
            Term coordinate = scope.q.get(scope.coordinate(entry.coordinate()));
            apply(List.of(scope.term(entry.value())), List.of(coordinate), Role.COORDINATE, force.position());
        }
    }

    private Vector3 inWorld(String body, Vector value, boolean inBodyFrame) {
        return inBodyFrame ? scope.kinematics.direct(body, scope.vector(value)) : scope.vector(value);
    }

    private void addSpring(Force.Spring spring) {
        Vector3 line = scope.kinematics
                .locate(spring.from())
                .minus(scope.kinematics.locate(spring.to()))
                .named();
        // The tiny term lets the ends meet. No other square is small enough to notice it.
        Term square = line.dot(line).plus(scope.algebra.tiny()).named();
        Term stiffness = scope.term(spring.stiffness());
        Term natural = scope.term(spring.length());
        Term perLength = stiffness
                .times(natural.over(square.apply(MathFunction.SQRT)).minus(scope.algebra.number(1)))
                .minus(scope.term(spring.damping())
                        .times(line.dot(scope.rate(line)))
                        .over(square));
        apply(line.times(perLength).list(), line.list(), Role.COORDINATE, spring.position());
        onBodies.addAll(
                BodyLoad.force(spring.from().body(), scope.kinematics.locate(spring.from()), line.times(perLength))
                        .against(spring.to().body(), scope.kinematics.locate(spring.to())));
        springs.add(new Line(line, natural, spring.position()));
    }

    /** Adds forces that do work on the given displacements, or on the given velocities. */
    private void apply(List<Term> values, List<Term> motions, Role role, Position position) {
        checked.add(new FiniteCheck("this force", position, values));
        List<AffineForm> parts =
                values.stream().map(value -> split(value, position)).toList();
        UnaryOperator<List<Term>> generalized = weights -> scope.calculus.reverseMode(motions, weights, role, scope.n);
        forces = Term.zip(
                forces, generalized.apply(parts.stream().map(AffineForm::offset).toList()), Term::plus);
        List<List<Term>> slopes = parts.stream().map(AffineForm::slopes).toList();
        for (int j = 0; j < inputs.size(); j++) {
            List<Term> share = Scalar.column(slopes, j);
            if (!share.stream().allMatch(Term::isZero)) {
                inputs.set(j, Term.zip(inputs.get(j), generalized.apply(share), Term::plus));
            }
        }
    }

    private AffineForm split(Term value, Position position) {
        AffineForm parts = AffineForm.of(scope, value, Role.INPUT, zeroTest)
                .orElseThrow(() -> new InputException(
                        position,
                        "this force is not affine in the inputs",
                        "Make the nonlinear expression itself the input"));
        if (parts.slopes().stream().anyMatch(slope -> slope.dependsOn(Role.VELOCITY))) {
            throw new InputException(
                    position,
                    "an input's share of this force depends on a velocity, but B may depend on positions only",
                    "Make the whole product the input");
        }
        return parts;
    }
}
