package dev.undershoot.codegen.kernel;

import static dev.undershoot.codegen.graph.SourceArray.A;
import static dev.undershoot.codegen.graph.SourceArray.DQ;
import static dev.undershoot.codegen.graph.SourceArray.DV;
import static dev.undershoot.codegen.graph.SourceArray.MULTIPLIERS;
import static dev.undershoot.codegen.graph.SourceArray.Q;
import static dev.undershoot.codegen.graph.SourceArray.U;
import static dev.undershoot.codegen.graph.SourceArray.V;
import static dev.undershoot.codegen.graph.SourceArray.Y;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.Op;
import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ResultArray;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.expression.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that a generated class computes, on one graph. */
public final class Kernels {
    /** A Jacobian is unrolled if looping over its tangent would take no more operations than this. */
    public static final int UNROLLING_LIMIT = 60_000;

    private final Graph graph = new Graph();
    private final Equations equations;
    private final int[] parameters;
    private final Lowering lowering;
    private final List<Kernel> methods = new ArrayList<>();
    private final int n;
    private boolean recursive;

    /** Lowers the equations; {@code frozen} turns the parameters into constants. */
    public Kernels(Equations equations, boolean frozen, int unrollingLimit) {
        this.equations = equations;
        n = equations.structure().coordinates().size();
        parameters = ParameterDefaults.resolve(
                graph, equations.get(DerivedQuantity.PARAMETERS).entries(), frozen);
        lowering = new Lowering(graph, equations.terms(), i -> frozen ? parameters[i] : graph.load(SourceArray.P, i));
        addDynamics();
        addKinematics();
        addNormalForm();
        // Last, so that the limit moves no other kernel's parameter terms: exported C copies them from a loaded class.
        addJacobians(unrollingLimit);
    }

    public Graph graph() {
        return graph;
    }

    public List<Kernel> methods() {
        return List.copyOf(methods);
    }

    /** Returns a kernel's statements for a Java class, whose kernels share one scratch array. */
    public Program inJava(Kernel kernel, ParameterTerms terms) {
        return Program.remembering(graph, kernel.results(), terms, n);
    }

    /** Returns {@code dynamicsTangent} with the bodies' share, which the method of a recursive model leaves out. */
    public Kernel wholeDynamicsTangent() {
        List<ResultArray> change = List.of(new ResultArray("change", lower(DerivedQuantity.DYNAMICS_TANGENT)));
        return new Kernel(
                "dynamicsTangent",
                "Computes a directional derivative of the equations of motion.",
                List.of(Q, V, A, MULTIPLIERS, U, DQ, DV),
                change);
    }

    /** Returns the derivative of y along (dq, dv), which only exported code has. */
    public Kernel outputTangent() {
        List<ResultArray> change = List.of(new ResultArray("change", lower(DerivedQuantity.OUTPUT_TANGENT)));
        return new Kernel("outputTangent", "Computes a directional derivative of y.", List.of(Q, V, DQ, DV), change);
    }

    /** Returns the parameters' values in terms of the given ones. */
    public ResultArray parameters() {
        return new ResultArray(SourceArray.P.array(), parameters);
    }

    public ResultArray startingGuess() {
        return new ResultArray("guess", lower(DerivedQuantity.STARTING_GUESS));
    }

    /** Returns whether the Jacobians of the forward dynamics are left to the runtime's recursions over the tree. */
    public boolean isRecursive() {
        return recursive;
    }

    /** Returns the arrays of the generated method {@code linkTree}. */
    public List<List<Integer>> linkTree() {
        Structure structure = equations.structure();
        Matrix inputs = equations.get(DerivedQuantity.INPUT_MATRIX);
        List<int[]> driving = structure.linkCoordinates().stream()
                .map(row -> IntStream.range(0, inputs.columns())
                        .filter(k -> !inputs.get(row, k).equals(Expr.ZERO))
                        .toArray())
                .toList();
        return List.of(
                structure.linkParents(),
                structure.linkCoordinates(),
                driving.stream()
                        .map(each -> Arrays.stream(each).min().orElse(0))
                        .toList(),
                driving.stream()
                        .map(each -> Arrays.stream(each).max().orElse(-1))
                        .toList(),
                coupledColumns());
    }

    private int[] linkFrames() {
        List<List<Integer>> tree = linkTree();
        int[] inputMatrix = lower(DerivedQuantity.INPUT_MATRIX);
        IntStream driving = IntStream.range(0, tree.get(0).size())
                .flatMap(link -> IntStream.rangeClosed(
                                tree.get(2).get(link), tree.get(3).get(link))
                        .map(k -> inputMatrix[tree.get(1).get(link) * (inputMatrix.length / n) + k]));
        return IntStream.concat(Arrays.stream(lower(DerivedQuantity.LINK_FRAMES)), driving)
                .toArray();
    }

    /** Returns the entries of (q, v) on which a constraint, or an applied force on another coordinate, depends. */
    private List<Integer> coupledColumns() {
        int[] rows = lower(DerivedQuantity.APPLIED_TANGENT);
        Set<Integer> coupled = new TreeSet<>();
        for (int row = 0; row < rows.length; row++) {
            for (int x : graph.reachable(rows[row])) {
                if (graph.op(x) == Op.LOAD
                        && (graph.source(x) == DQ || graph.source(x) == DV)
                        && graph.index(x) != row) {
                    coupled.add(graph.index(x) + (graph.source(x) == DV ? n : 0));
                }
            }
        }
        return List.copyOf(coupled);
    }

    /** Returns the limits that are not all infinite, in the parameters, each named after the method that gives it. */
    public List<ResultArray> limits() {
        return Stream.of(
                        new ResultArray("lowerBounds", lower(DerivedQuantity.LOWER_BOUNDS)),
                        new ResultArray("upperBounds", lower(DerivedQuantity.UPPER_BOUNDS)),
                        new ResultArray("speedLimits", lower(DerivedQuantity.SPEED_LIMITS)),
                        new ResultArray("effortLimits", lower(DerivedQuantity.EFFORT_LIMITS)))
                .filter(limit -> limit.length() > 0)
                .toList();
    }

    private void addDynamics() {
        add("massMatrix", List.of(Q), array("mass", "the mass matrix M", DerivedQuantity.MASS));
        add("forces", List.of(Q, V), array("f", "the generalised forces f", DerivedQuantity.FORCES));
        if (equations.hasFriction()) {
            add(
                    "frictionLevels",
                    List.of(Q, V),
                    array("levels", "the Coulomb levels", DerivedQuantity.FRICTION_LEVELS));
        }
        add("inputMatrix", List.of(Q), array("b", "the input matrix B", DerivedQuantity.INPUT_MATRIX));
        add("inverseDynamics", List.of(Q, V, A), array("force", "M a - f", DerivedQuantity.INVERSE_DYNAMICS));
        if (!equations.structure().reactions().isEmpty()) {
            add(
                    "reactions",
                    List.of(Q, V, A, MULTIPLIERS, U),
                    array("reactions", "the forces in the joints, loops and contacts", DerivedQuantity.REACTIONS));
        }
        int[] solution = lower(DerivedQuantity.FORWARD_DYNAMICS);
        if (solution.length > 0) {
            add(
                    "forwardDynamics",
                    List.of(Q, V, U),
                    vector("a", "the acceleration", Arrays.copyOf(solution, n)),
                    vector("multipliers", "the multipliers", Arrays.copyOfRange(solution, n, solution.length)));
        }
    }

    private void addKinematics() {
        add(
                "constraints",
                List.of(Q),
                array("g", "the position constraints g", DerivedQuantity.CONSTRAINTS),
                array("jacobian", "their Jacobian G", DerivedQuantity.CONSTRAINT_JACOBIAN));
        add(
                "velocityConstraints",
                List.of(Q),
                array("jacobian", "the velocity constraints' J", DerivedQuantity.VELOCITY_JACOBIAN),
                array("offset", "their offset j", DerivedQuantity.VELOCITY_OFFSET));
        add("constraintBias", List.of(Q, V), array("bias", "c in C a + c = 0", DerivedQuantity.CONSTRAINT_BIAS));
        add(
                "redundantConstraints",
                List.of(Q, V),
                array("residuals", "the rows dropped as redundant", DerivedQuantity.REDUNDANT_CONSTRAINTS));
        add("outputs", List.of(Q, V), array("y", "the outputs y", DerivedQuantity.OUTPUTS));
        add("bodyPoses", List.of(Q), array("poses", "each body's rotation and origin", DerivedQuantity.BODY_POSES));
        add(
                "taskSpace",
                List.of(Y),
                array("task", "the task coordinates", DerivedQuantity.TASK),
                array("jacobian", "their Jacobian", DerivedQuantity.TASK_JACOBIAN));
        add(
                "taskSpaceDerivatives",
                List.of(Y),
                array("task", "the task coordinates with their time derivatives", DerivedQuantity.TASK_DERIVATIVES));
    }

    private void addNormalForm() {
        add("normalForm", List.of(Q, V), array("phi", "the normal form's coordinates", DerivedQuantity.NORMAL_FORM));
        add(
                "internalDynamics",
                List.of(Q, V),
                array("etaDot", "the internal dynamics", DerivedQuantity.INTERNAL_DYNAMICS));
        add(
                "normalFormTangent",
                List.of(Q, V, DQ, DV),
                array("change", "a directional derivative of the normal form", DerivedQuantity.NORMAL_FORM_TANGENT));
    }

    private void addJacobians(int limit) {
        Jacobians jacobians = new Jacobians(graph, equations.structure(), this::lower);
        int size = equations.get(DerivedQuantity.CONSTRAINT_BIAS).rows() + n;
        int[] whole = lower(DerivedQuantity.DYNAMICS_TANGENT);
        boolean tree = !equations.structure().linkParents().isEmpty();
        boolean unrolled = whole.length > 0 && 2L * n * (graph.operations(whole) + 2L * size * size) <= limit;
        recursive = tree && !unrolled;
        add(
                "dynamicsTangent",
                List.of(Q, V, A, MULTIPLIERS, U, DQ, DV),
                array(
                        "change",
                        "a directional derivative of the equations of motion",
                        recursive ? DerivedQuantity.APPLIED_TANGENT : DerivedQuantity.DYNAMICS_TANGENT));
        if (recursive) {
            add("linkFrames", List.of(Q, V), vector("frames", "the links' axes, inertias and loads", linkFrames()));
        }
        if (unrolled) {
            List<int[]> blocks = jacobians.ofForwardDynamics();
            add(
                    "forwardDynamicsJacobians",
                    List.of(Q, V, U),
                    matrix("byQ", "the acceleration's Jacobians by q", blocks.get(0), n),
                    matrix("byV", "by v", blocks.get(1), n),
                    matrix("byU", "by u", blocks.get(2), n));
        }
        int[] tangent = lower(DerivedQuantity.NORMAL_FORM_TANGENT);
        if (tangent.length > 0 && 2L * n * (graph.operations(tangent) + 1) <= limit) {
            List<int[]> blocks = jacobians.ofNormalForm();
            add(
                    "normalFormJacobians",
                    List.of(Q, V),
                    vector("phi", "the normal form's coordinates", blocks.get(0)),
                    matrix("phiJacobian", "their Jacobian", blocks.get(1), 2 * n),
                    vector("etaDot", "the internal dynamics", blocks.get(2)),
                    matrix("etaDotJacobian", "their Jacobian", blocks.get(3), blocks.get(2).length));
        }
    }

    private int[] lower(DerivedQuantity quantity) {
        return lowering.lower(equations.get(quantity));
    }

    private void add(String method, List<SourceArray> sources, Described... arrays) {
        String summary = Arrays.stream(arrays).map(Described::text).collect(Collectors.joining("; ", "Computes ", "."));
        List<ResultArray> results = Arrays.stream(arrays).map(Described::result).toList();
        methods.add(new Kernel(method, summary, sources, results));
    }

    private Described array(String name, String meaning, DerivedQuantity quantity) {
        Matrix matrix = equations.get(quantity);
        return matrix(name, meaning, lowering.lower(matrix), matrix.rows());
    }

    private static Described vector(String name, String meaning, int[] values) {
        return matrix(name, meaning, values, values.length);
    }

    private static Described matrix(String name, String meaning, int[] values, int rows) {
        String shape = values.length == 0
                ? "empty"
                : values.length == rows ? "length " + rows : rows + " by " + values.length / rows;
        return new Described(new ResultArray(name, values), meaning + " (" + shape + ")");
    }

    private record Described(ResultArray result, String text) {}
}
