package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.bvp.Collocation;
import dev.undershoot.runtime.bvp.Collocation.Condition;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.bvp.StoredTableCheck;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the servo-constraint problem (Berger et al., Section 4). The paper collocates the whole DAE. Here the
 * constraints and outputs are met exactly at every point by inverting Φ, and only η is collocated, so the problem is an
 * ordinary one of the smallest size.
 */
final class ExactInversion {
    private static final int MOST_PANELS = 40_000;
    private static final int MOST_VALUES = 12_000_000;
    private static final int MOST_PASSES = 16;

    /** What a guess needs: the first mesh resolves the reference this well, and a smoothed friction is solved to it. */
    static final double ROUGH = 1e-5;

    /** A finer tolerance would chase the rounding. */
    private static final double FINEST = 1e-11;

    /** The error estimates are those of a cubic, while the table holds quartics, so they may be this much larger. */
    private static final double OVERESTIMATE = 30;

    /** Friction is at most this many times smoother than the model's, where it is as good as viscous. */
    private static final int SMOOTHEST = 1024;

    private final Chart chart;
    private final NormalForm normalForm;
    private final OutputPath path;
    private final Feedforward settings;
    private final double tolerance;
    private final State rest;
    private final InternalDynamics zeros;
    private final InputSolver inputs;
    private final Diagnosis diagnosis;
    private final Horizon horizon;
    private final double[] checkpoints;
    private final double[][] checks;
    private List<Condition> atStart = List.of();
    private List<Condition> atEnd = List.of();

    ExactInversion(Mechanism model, OutputPath path, Feedforward settings, State guess, double tolerance) {
        this(model, path, settings, guess, tolerance, null);
    }

    private ExactInversion(
            Mechanism model,
            OutputPath path,
            Feedforward settings,
            State guess,
            double tolerance,
            @Nullable Horizon given) {
        this.path = path;
        this.settings = settings;
        this.tolerance = Math.max(FINEST, Math.min(ROUGH, tolerance));
        chart = new Chart(model);
        normalForm = new NormalForm(model);

        rest = normalForm.equilibrium(path.outputs(0), path.restAtStart(model, guess));
        // This refuses a Γ that is singular at rest.
        normalForm.holdingInput(rest);
        zeros = normalForm.linearize(rest);
        path.requireSmooth();
        inputs = new InputSolver(chart);
        diagnosis = new Diagnosis(chart, path, rest);
        horizon = given != null
                ? given
                : Horizon.of(settings, path, zeros.zeros(Side.UNSTABLE), 0)
                        .joining(path, Vectors.largest(guess.v()) == 0);
        checkpoints = path.checkpoints();
        checks = Arrays.stream(checkpoints).mapToObj(path::outputs).toArray(double[][]::new);
    }

    Inverse solve() {
        PanelTable rows;
        try {
            rows = refine(null);
        } catch (InversionFailure failure) {
            rows = sharpenFriction().orElseThrow(() -> failure);
        }
        List<String> notices = new ArrayList<>(horizon.notices());
        InternalGrowth.notice(
                        chart, rows, zeros.zeros(Side.UNSTABLE).size(), Math.min(path.duration(), path.restsFrom()))
                .ifPresent(notices::add);
        return Inverse.of(chart.model(), InversionMethod.EXACT, rows, path, settings.preactuation ? horizon.start() : 0)
                .noting(notices);
    }

    /** Newton's method overshoots on a steep tanh, so this starts from a gentle one and halves its width. */
    private Optional<PanelTable> sharpenFriction() {
        Mechanism model = chart.model();
        if (!model.hasFriction() || Double.isInfinite(model.frictionSpeed()) || chart.etaSize() == 0) {
            return Optional.empty();
        }
        try {
            PanelTable rows = null;
            for (int factor = SMOOTHEST; factor > 1; factor /= 2) {
                Mechanism smoother = model.withFrictionSpeed(factor * model.frictionSpeed());
                rows = new ExactInversion(smoother, path, settings, rest, ROUGH, horizon).refine(rows);
            }
            return Optional.of(refine(rows));
        } catch (NoSolutionException notTheFriction) {
            return Optional.empty();
        }
    }

    /** Solves on ever finer meshes, from a similar motion if one is known. */
    private PanelTable refine(@Nullable PanelTable similar) {
        Refinement refinement = new Refinement(OVERESTIMATE * tolerance, horizon.end() - horizon.start());
        ServoMotion motion = new ServoMotion(chart, path, similar == null ? firstMesh() : similar.edges());
        Collocation problem = similar == null ? solveCold(motion) : solveFrom(similar, motion);
        for (int pass = 0; ; pass++) {
            PanelTable rows = tabulate(motion);
            PanelTable internal = tabulateInternal(motion, problem);
            double[] finer = refinement.split(motion.edges, errors(rows, internal));
            if (finer.length == motion.edges.length) {
                // The normal form was derived for the file's values. One that was zero there may break it.
                if (StoredTableCheck.motion(chart.model(), rows).isPresent()) {
                    throw diagnosis.near(
                            motion,
                            0,
                            "The exact inverse does not meet the equations of motion: with these parameter values, the relative degree is not "
                                    + chart.model().signature().relativeDegree() + ". Derive the model with them");
                }
                return rows;
            }
            long perPanel = 16L * chart.etaSize() * chart.etaSize() + 10L * inputs.width();
            long limit = Math.min(MOST_PANELS, MOST_VALUES / perPanel);
            if (finer.length > limit || pass == MOST_PASSES) {
                throw diagnosis.near(
                        motion,
                        refinement.worstTime(),
                        "The inverse does not converge "
                                + (finer.length > limit ? "within the limit of " + limit : "on " + rows.panels())
                                + " mesh panels; it changes fastest near t = " + Text.brief(refinement.worstTime())
                                + " s. Smooth or shorten the reference" + orLoosen());
            }
            motion = new ServoMotion(chart, path, finer);
            for (int point = 0; point < motion.times.length; point++) {
                rows.evaluate(motion.times[point], 0, motion.states[point]);
                internal.evaluate(motion.times[point], 0, motion.eta[point]);
            }
            problem = new Collocation(motion, motion.times, atStart, atEnd);
            if (!problem.solve(motion.eta, tolerance)) {
                problem = solveCold(motion);
            }
        }
    }

    /** A guess can only follow a path of many turns on a mesh that sees each of them. */
    private double[] firstMesh() {
        double[] edges = horizon.mesh(path);
        Refinement refinement = new Refinement(ROUGH, horizon.end() - horizon.start());
        for (int pass = 0; pass < 3 && chart.etaSize() > 0 && checkpoints.length > 0; pass++) {
            double[] errors = new double[edges.length - 1];
            Refinement.measure(Inverse.outputs(path, edges), 0, chart.outputCount(), Refinement.STILL, errors);
            edges = refinement.split(edges, errors);
        }
        return edges;
    }

    private Collocation solveFrom(PanelTable similar, ServoMotion motion) {
        for (int point = 0; point < motion.times.length; point++) {
            similar.evaluate(motion.times[point], 0, motion.states[point]);
            motion.eta[point] = chart.eta(motion.states[point]);
        }
        chooseConditions(motion);
        Collocation problem = new Collocation(motion, motion.times, atStart, atEnd);
        return problem.solve(motion.eta, tolerance) ? problem : solveCold(motion);
    }

    private Collocation solveCold(ServoMotion motion) {
        ColdStart start = new ColdStart(chart, motion, rest.x());
        boolean marched = zeros.zeros(Side.UNSTABLE).isEmpty() && start.march();
        if (!marched && !start.walkAtRest(!zeros.zeros(Side.MARGINAL).isEmpty())) {
            throw diagnosis.blocked(motion, start.reached());
        }
        chooseConditions(motion);
        Collocation problem = new Collocation(motion, motion.times, atStart, atEnd);
        double speed = marched ? 1 : start.speedUp(problem);
        if (speed < 1 || !problem.solve(motion.eta, tolerance)) {
            diagnosis.requireEquilibria(motion.edges);
            throw speed < 1 ? diagnosis.tooFast(motion, speed) : diagnosis.tooSensitive(motion, orLoosen());
        }
        return problem;
    }

    /** Returns the end of an advice. No tolerance counts as looser than the rough one. */
    private String orLoosen() {
        return tolerance < ROUGH ? ", or loosen the tolerance" : "";
    }

    private void chooseConditions(ServoMotion motion) {
        BoundaryConditions first = new BoundaryConditions(chart, rest, zeros, true);
        atStart = settings.pinned ? first.pinned(settings.pinnedAtStart) : first.manifold();
        int unstable = zeros.zeros(Side.UNSTABLE).size();
        if (unstable == 0) {
            return;
        }
        State last;
        try {
            last = normalForm.equilibrium(
                    path.outputs(horizon.end()), State.of(motion.states[motion.times.length - 1]));
        } catch (NoSolutionException none) {
            diagnosis.requireEquilibria(motion.edges);
            throw diagnosis.near(motion, horizon.end(), String.valueOf(none.getMessage()));
        }
        InternalDynamics lastZeros = normalForm.linearize(last);
        if (lastZeros.zeros(Side.UNSTABLE).size() != unstable) {
            throw diagnosis.near(
                    motion,
                    horizon.end(),
                    "The model has " + Text.count(unstable, "unstable zero") + " at the start of"
                            + " the reference and "
                            + lastZeros.zeros(Side.UNSTABLE).size() + " at t = "
                            + Text.brief(horizon.end()) + " s, so the bounded inverse is not unique or does not exist."
                            + " Split the move where the zeros cross the imaginary axis");
        }
        BoundaryConditions second = new BoundaryConditions(chart, last, lastZeros, false);
        atEnd = settings.pinned ? second.pinned(settings.pinnedAtEnd) : second.manifold();
    }

    private PanelTable tabulate(ServoMotion motion) {
        double[] breakpoints = path.breakpoints();
        double[] last = new double[inputs.width()];
        int[] previous = {-1};
        inputs.gainAt(rest.x());
        int orientation = inputs.orientation();
        return PanelTable.tabulate(motion.edges, inputs.width(), (point, t, row) -> {
            boolean corner = Arrays.binarySearch(breakpoints, motion.times[point]) >= 0;
            if (corner || point != previous[0]) {
                double[] x = motion.states[point];
                if (!inputs.complete(x, corner ? path.derivatives(t) : motion.jet(point), last)
                        || inputs.orientation() != orientation) {
                    throw diagnosis.singular(motion, point);
                }
            }
            previous[0] = point;
            System.arraycopy(last, 0, row, 0, row.length);
        });
    }

    private PanelTable tabulateInternal(ServoMotion motion, Collocation problem) {
        return PanelTable.tabulate(
                motion.edges,
                2 * chart.etaSize(),
                (point, t, row) -> Vectors.join(motion.eta[point], problem.rate(point), row));
    }

    private double[] errors(PanelTable rows, PanelTable internal) {
        double[] errors = new double[rows.panels()];
        int n = chart.size() / 2;
        int m = chart.outputCount();
        double leastInput = Refinement.STILL / inputs.gainAt(rest.x()).elementMaxAbs();
        Refinement.measure(rows, 0, n, Refinement.STILL, errors);
        Refinement.measure(rows, n, n, Refinement.STILL, errors);
        Refinement.measure(rows, rows.channels() - m, m, leastInput, errors);
        Refinement.measureResidual(internal, errors);
        noteMissedDetails(rows, errors);
        return errors;
    }

    /** A short bump in the reference can lie between a panel's points, where no estimate from them sees it. */
    private void noteMissedDetails(PanelTable rows, double[] errors) {
        double[] swings = new double[chart.outputCount()];
        Arrays.fill(swings, 1e-9);
        for (double[] y : checks) {
            Arrays.setAll(swings, i -> Math.max(swings[i], Math.abs(y[i] - checks[0][i]) + 1e-6 * Math.abs(y[i])));
        }
        // An output that is to stand still is only as exact as the moving coordinates that it is made of.
        double[] moves = Refinement.swings(rows, 0, chart.size());
        for (int k = 0; k < checks.length; k += checks.length / 8 + 1) {
            chart.evaluate(rows.values(rows.panelAt(checkpoints[k]), 2, 0, chart.size()));
            for (int i = 0; i < swings.length; i++) {
                for (int j = 0; j < moves.length; j++) {
                    swings[i] = Math.max(
                            swings[i],
                            Refinement.QUIET
                                    * Math.abs(chart.jacobian()[chart.outputRow(i) * moves.length + j])
                                    * moves[j]);
                }
            }
        }
        double[] x = new double[chart.size()];
        for (int k = 0; k < checks.length; k++) {
            rows.evaluate(checkpoints[k], 0, x);
            double[] phi = chart.phi(x);
            int panel = rows.panelAt(checkpoints[k]);
            for (int i = 0; i < swings.length; i++) {
                errors[panel] = Math.max(errors[panel], Math.abs(phi[chart.outputRow(i)] - checks[k][i]) / swings[i]);
            }
        }
    }
}
