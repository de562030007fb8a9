package dev.undershoot.codegen.compile;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.kernel.ParameterSet;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The base of a loaded model's class: what generated source has besides its formulas. */
public abstract class AssembledMechanism extends Mechanism {
    /** The subclass's static method from the given parameters to all. */
    static final String RESOLVE = "resolve";

    /** Its static method from the parameters to {@link #k}. */
    static final String TERMS = "terms";

    // The kernels read these by their names in generated code.
    protected final double[] w;
    protected final double[] k;
    protected final double[] sharpness;

    private final State state;

    /** What copies share. */
    public static final class State {
        private final ClassFacts facts;
        private final UnaryOperator<double[]> formulas;
        private final ParameterSet parameters;
        private final double[] terms;
        private final double frictionSpeed;

        private State(
                ClassFacts facts, UnaryOperator<double[]> formulas, ParameterSet parameters, double frictionSpeed) {
            this.facts = facts;
            this.formulas = formulas;
            this.parameters = parameters;
            this.terms = parameters.terms(formulas);
            this.frictionSpeed = frictionSpeed;
        }
    }

    protected AssembledMechanism(Class<?> type, String facts) {
        this(defaults(type, ClassFacts.read(facts)));
    }

    protected AssembledMechanism(State state) {
        super(state.facts.signature());
        this.state = state;
        w = new double[state.facts.scratch()];
        k = state.terms;
        sharpness = new double[] {sharpnessAt(state.frictionSpeed)};
    }

    private static State defaults(Class<?> type, ClassFacts facts) {
        ParameterSet parameters = ParameterSet.of(facts.signature().parameters(), formula(type, RESOLVE));
        return new State(facts, formula(type, TERMS), parameters, DEFAULT_FRICTION_SPEED);
    }

    private static UnaryOperator<double[]> formula(Class<?> type, String name) {
        Method method;
        try {
            method = type.getMethod(name, double[].class);
        } catch (NoSuchMethodException e) {
            throw cannotRun(type, name, e);
        }
        return argument -> {
            try {
                return (double[]) method.invoke(null, (Object) argument);
            } catch (ReflectiveOperationException e) {
                throw cannotRun(type, name, e);
            }
        };
    }

    private static LinkageError cannotRun(Class<?> type, String name, ReflectiveOperationException cause) {
        return new LinkageError("The class " + type.getName() + " cannot run " + name, cause);
    }

    protected abstract AssembledMechanism create(State other);

    /** Returns what the kernels read that depends on parameters alone. */
    public final double[] parameterTerms() {
        return k.clone();
    }

    @Override
    public final double[] parameterValues() {
        return state.parameters.toArray();
    }

    @Override
    public final Mechanism with(Map<String, Double> changes) {
        return create(new State(state.facts, state.formulas, state.parameters.with(changes), state.frictionSpeed));
    }

    @Override
    public final Mechanism copy() {
        return create(state);
    }

    @Override
    public final boolean hasFriction() {
        return state.facts.friction();
    }

    @Override
    public final double frictionSpeed() {
        return state.frictionSpeed;
    }

    @Override
    public final Mechanism withFrictionSpeed(double speed) {
        return hasFriction()
                ? create(new State(state.facts, state.formulas, state.parameters, speed))
                : super.withFrictionSpeed(speed);
    }

    @Override
    public final boolean normalFormOmitsFriction() {
        return state.facts.normalFormOmitsFriction();
    }

    @Override
    public final List<String> reactionNames() {
        return state.facts.reactions();
    }

    @Override
    protected final int[][] linkTree() {
        return state.facts.linkTree().stream()
                .map(numbers -> numbers.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }
}
