package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.codegen.graph.Substitution;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.linear.ConstrainedSolver;
import dev.undershoot.modeling.linear.Ldl;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Unrolls Jacobians: each column is a tangent with a unit direction put in, so that most of it folds away. */
final class Jacobians {
    private final Graph graph;
    private final Function<DerivedQuantity, int[]> quantities;
    private final int n;
    private final int inputs;
    private final int unknowns;

    Jacobians(Graph graph, Structure structure, Function<DerivedQuantity, int[]> quantities) {
        this.graph = graph;
        this.quantities = quantities;
        n = structure.coordinates().size();
        inputs = structure.inputs().size();
        unknowns = n
                + structure.velocityConstraints().size()
                + structure.constraints().size();
    }

    /** Returns Φ, its Jacobian, η̇ and its Jacobian. */
    List<int[]> ofNormalForm() {
        int[] tangent = quantities.apply(DerivedQuantity.NORMAL_FORM_TANGENT);
        int[][] columns = columns(tangent);
        return List.of(
                quantities.apply(DerivedQuantity.NORMAL_FORM),
                byRows(columns, 0, 2 * n),
                quantities.apply(DerivedQuantity.INTERNAL_DYNAMICS),
                byRows(columns, 2 * n, tangent.length));
    }

    /** Returns ∂v̇/∂q, ∂v̇/∂v and ∂v̇/∂u. By the implicit function theorem each column is one more solve. */
    List<int[]> ofForwardDynamics() {
        ConstrainedSolver<GraphValue> system = new ConstrainedSolver<>(
                new GraphValue(graph, Graph.ZERO),
                new Ldl<>(GraphValue.rows(graph, quantities.apply(DerivedQuantity.MASS), n))::solve,
                GraphValue.rows(
                        graph, concatenate(DerivedQuantity.VELOCITY_JACOBIAN, DerivedQuantity.CONSTRAINT_JACOBIAN), n));
        int[] inputMatrix = quantities.apply(DerivedQuantity.INPUT_MATRIX);
        int[] rightSide = concatenate(DerivedQuantity.FORCES, DerivedQuantity.CONSTRAINT_BIAS);
        int[][] byInput = new int[inputs][];
        for (int k = 0; k < inputs; k++) {
            int[] column = new int[unknowns];
            for (int i = 0; i < n; i++) {
                column[i] = inputMatrix[i * inputs + k];
                rightSide[i] = graph.add(rightSide[i], graph.multiply(column[i], graph.load(SourceArray.U, k)));
            }
            byInput[k] = solve(system, column);
        }
        int[][] byState = columns(tangentAt(solve(system, rightSide)));
        for (int k = 0; k < 2 * n; k++) {
            for (int i = 0; i < n; i++) {
                byState[k][i] = Graph.negate(byState[k][i]);
            }
            byState[k] = solve(system, byState[k]);
        }
        return List.of(
                byRows(Arrays.copyOfRange(byState, 0, n), 0, n),
                byRows(Arrays.copyOfRange(byState, n, 2 * n), 0, n),
                byRows(byInput, 0, n));
    }

    /** Takes (f, c) and returns (x, ν). */
    private int[] solve(ConstrainedSolver<GraphValue> system, int[] rightSide) {
        List<GraphValue> given = GraphValue.list(graph, rightSide);
        ConstrainedSolver.Solution<GraphValue> solution =
                system.solve(given.subList(0, n), given.subList(n, given.size()));
        return Stream.concat(solution.accelerations().stream(), solution.multipliers().stream())
                .mapToInt(GraphValue::value)
                .toArray();
    }

    /** Returns the tangent of the equations of motion at their solution (v̇, ν). */
    private int[] tangentAt(int[] solution) {
        int[] tangent = Arrays.copyOf(quantities.apply(DerivedQuantity.DYNAMICS_TANGENT), unknowns);
        return new Substitution(graph, tangent).apply(load -> switch (graph.source(load)) {
            case A -> solution[graph.index(load)];
            case MULTIPLIERS -> solution[n + graph.index(load)];
            default -> load;
        });
    }

    private int[][] columns(int[] tangent) {
        Substitution substitution = new Substitution(graph, tangent);
        return IntStream.range(0, 2 * n)
                .mapToObj(column -> substitution.apply(load -> switch (graph.source(load)) {
                    case DQ -> graph.index(load) == column ? Graph.ONE : Graph.ZERO;
                    case DV -> graph.index(load) + n == column ? Graph.ONE : Graph.ZERO;
                    default -> load;
                }))
                .toArray(int[][]::new);
    }

    private int[] concatenate(DerivedQuantity first, DerivedQuantity second) {
        return IntStream.concat(Arrays.stream(quantities.apply(first)), Arrays.stream(quantities.apply(second)))
                .toArray();
    }

    private static int[] byRows(int[][] columns, int fromRow, int toRow) {
        return IntStream.range(fromRow, toRow)
                .flatMap(row -> Arrays.stream(columns).mapToInt(column -> column[row]))
                .toArray();
    }
}
