package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.export.ExportRows;
import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.benchmarks.harness.Jmh;
import dev.undershoot.benchmarks.harness.ResultTable;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.kernel.Kernel;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.export.Export;
import dev.undershoot.export.ExportOptions;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Times forward dynamics, inverse dynamics and the derivatives of each robot, by every contestant. */
public final class DynamicsRows {
    private static final int WARM_UP_ROUNDS = 80;

    private final Bench bench;
    private final ResultTable table;
    private int warmUpRounds = WARM_UP_ROUNDS;

    public DynamicsRows(Bench bench) {
        this.bench = bench;
        table = bench.table();
    }

    public void run() throws IOException {
        for (Robot robot : bench.quick() ? Robot.ALL.subList(0, 1) : Robot.ALL) {
            Optional<Path> urdf = robot.prepare(bench);
            if (urdf.isPresent()) {
                run(robot, urdf.get());
            }
        }
    }

    /** Times models whose derivatives are too large to unroll, against Pinocchio and their own inverse dynamics. */
    public void runLarge() throws IOException {
        // HotSpot takes seconds to compile kernels of this size.
        warmUpRounds = 4 * WARM_UP_ROUNDS;
        Optional<Path> talos = Robot.TALOS.original(bench);
        if (talos.isPresent()) {
            runLarge(Robot.TALOS.name(), talos.get(), 14);
        }
        for (int joints : bench.quick() ? new int[] {20} : new int[] {10, 20, 70}) {
            runLarge(
                    joints + " joints",
                    Files.writeString(bench.work("chain" + joints + ".urdf"), RandomChain.urdf(joints)),
                    joints <= 20 ? 14 : 30);
        }
    }

    private void runLarge(String name, Path urdf, int mostTimes) throws IOException {
        Mechanism mechanism = ModelLoader.withCache(bench.cache()).load(urdf).mechanism();
        Map<NativePeer, Map<Task, NativePeer.Outcome>> peers = build(name, NativePeer.PINOCCHIO);
        Map<Task, Double> times = takeTurns(urdf, Arm.of(ModelReader.read(urdf)), peers);
        for (Task task : Task.values()) {
            compareWith(peers, name, mechanism, task, Objects.requireNonNull(times.get(task)));
        }
        double inverse = Objects.requireNonNull(times.get(Task.INVERSE));
        double derivatives = Objects.requireNonNull(times.get(Task.DERIVATIVES));
        table.row(
                name + ", " + Task.DERIVATIVES.label,
                ResultTable.time(derivatives),
                "our inverse dynamics, " + ResultTable.time(inverse),
                ResultTable.format("%.1fx the time", derivatives / inverse),
                table.target("within " + mostTimes + "x", derivatives <= mostTimes * inverse));
    }

    private void run(Robot robot, Path urdf) throws IOException {
        Model model = ModelReader.read(urdf);
        Equations equations = Derivation.of(model).equations();
        Mechanism mechanism = ModelLoader.withCache(bench.cache()).load(model, () -> equations);
        Kernels kernels = new Kernels(equations, true, Kernels.UNROLLING_LIMIT);
        Arm arm = Arm.of(model);
        int joints = arm.links().size();
        ExportOptions asC = new ExportOptions(ExportOptions.Target.C, Optional.of("robot"), false);
        ExportRows.write(Export.of(urdf, model, asC), bench);
        Map<NativePeer, Map<Task, NativePeer.Outcome>> peers = build(robot.name(), NativePeer.values());
        Map<Task, Double> times = takeTurns(urdf, arm, peers);
        Iterator<double[]> mecano = MecanoAnswers.of(bench, urdf, Task.values()).iterator();
        for (Task task : Task.values()) {
            String measure = robot.name() + ", " + task.label;
            double[] answers = States.answers(Call.of(mechanism, task), joints);
            table.agree(measure + ", Mecano", answers, mecano.next(), task == Task.DERIVATIVES ? 1e-7 : 1e-9);
            double ours = Objects.requireNonNull(times.get(task));
            if (task != Task.DERIVATIVES) {
                compare(measure, ours, "Mecano", time(urdf, task, true), lead(task, 5));
            }
            compareWith(peers, robot.name(), mechanism, task, ours);
        }
        countOperations(robot, kernels);
    }

    private void compareWith(
            Map<NativePeer, Map<Task, NativePeer.Outcome>> peers,
            String name,
            Mechanism mechanism,
            Task task,
            double ours) {
        String measure = name + ", " + task.label;
        double[] answers = States.answers(
                Call.of(mechanism, task), mechanism.signature().coordinates().size());
        peers.forEach((peer, outcomes) -> {
            NativePeer.Outcome outcome = outcomes.get(task);
            if (outcome != null) {
                table.agree(measure + ", " + peer.label, answers, outcome.answers(), peer.tolerance);
                compare(measure, ours, peer.label, outcome.seconds(), leadOver(peer, task));
            }
        });
    }

    /** Returns the peers that could be built, with no outcomes yet. */
    private Map<NativePeer, Map<Task, NativePeer.Outcome>> build(String name, NativePeer... wanted) {
        Map<NativePeer, Map<Task, NativePeer.Outcome>> peers = new EnumMap<>(NativePeer.class);
        for (NativePeer peer : wanted) {
            try {
                peer.build(bench);
                peers.put(peer, new EnumMap<>(Task.class));
            } catch (IOException e) {
                table.skip(name + ", " + peer.label, String.valueOf(e.getMessage()));
            }
        }
        return peers;
    }

    /** Returns our best times and fills in the peers'. Taking turns keeps a slow second from deciding a ratio. */
    private Map<Task, Double> takeTurns(Path urdf, Arm arm, Map<NativePeer, Map<Task, NativePeer.Outcome>> peers)
            throws IOException {
        Path states = Files.writeString(
                bench.work("states.txt"), States.text(arm.links().size()));
        Path links = Files.writeString(bench.work("links.txt"), arm.table());
        Map<Task, Double> times = new EnumMap<>(Task.class);
        for (int turn = 0; turn < (bench.quick() ? 1 : 2); turn++) {
            for (Map.Entry<NativePeer, Map<Task, NativePeer.Outcome>> peer : peers.entrySet()) {
                peer.getKey()
                        .run(bench, states, urdf, links)
                        .forEach((task, outcome) -> peer.getValue().merge(task, outcome, NativePeer.Outcome::quicker));
            }
            for (Task task : Task.values()) {
                times.merge(task, time(urdf, task, false), Math::min);
            }
        }
        return times;
    }

    private double time(Path urdf, Task task, boolean mecano) throws IOException {
        int warmUp = mecano || task == Task.DERIVATIVES ? 2 * warmUpRounds : warmUpRounds;
        return Jmh.measure(
                        bench,
                        mecano ? MecanoAnswers.options(bench) : List.of(),
                        CallBenchmark.class,
                        warmUp,
                        Map.of("urdf", urdf, "task", task, "mecano", mecano))
                .seconds();
    }

    /** Returns how many times faster we aim to be, or 0 where there is no target. */
    private static double leadOver(NativePeer peer, Task task) {
        return peer == NativePeer.PINOCCHIO ? 1 : lead(task, peer.isOurGraph() ? 1 / 1.2 : 5);
    }

    private static double lead(Task task, double inForwardDynamics) {
        return task == Task.FORWARD ? inForwardDynamics : 0;
    }

    private void compare(String measure, double ours, String peer, double theirs, double lead) {
        table.row(
                measure,
                ResultTable.time(ours),
                peer + ", " + ResultTable.time(theirs),
                ResultTable.ratio(ours, theirs),
                lead > 0 ? table.target(ResultTable.ratio(1, lead) + " or better", lead * ours <= theirs) : "");
    }

    private void countOperations(Robot robot, Kernels kernels) {
        for (Kernel kernel : kernels.methods()) {
            if (kernel.method().equals("forwardDynamics")) {
                int count = Program.of(kernels.graph(), kernel.results()).operations();
                String target = robot.equals(Robot.IIWA) ? table.target("under 1,500", count < 1500) : "";
                table.row(
                        robot.name() + ", operations with the solve", ResultTable.format("%,d", count), "", "", target);
            }
        }
    }
}
