package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.DesignGoals;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What every design for one inverse, period and machine starts from. Safe from any thread. */
public final class DesignProblem {
    /** Errors are measured against this many units of the outputs if nothing moves. */
    private static final double NO_MOVE = 0.1;

    /** A move that fills the run peaks at about this many times its mean speed. */
    private static final double SLOWEST_PACE = 2.5;

    /** A search comes back to the same few estimators. Tuning never does, and would fill the memory. */
    private static final int KEPT_FILTERS = 16;

    /** An input that the plan barely uses may still take this share of the busiest one's effort, as energy measures it. */
    private static final double IDLE_EFFORT = 0.3;

    /** The error of a law's tables on hardware, as a share of each quantity's swing, lies between these. */
    private static final double COARSEST_TABLE = 3e-5;

    private static final double FINEST_TABLE = 1e-8;

    /** A move needs gain against wrong inertias. At rest the same gain only turns encoder steps and friction into hunting. */
    private static final double AT_REST = 0.5;

    /** With friction and coarse sensors, it takes this many times the rate of a fall to catch it. */
    static final double CATCHING = 5;

    /** Each is a state of the loop, whose check grows with the cube of their number. */
    private static final int MOST_COMMANDS_ON_THE_WAY = 128;

    final Inverse inverse;
    final Signature signature;
    final double period;
    final double start;
    final State initial;
    final Optional<Hardware> hardware;
    final Map<String, double[]> uncertain;
    final PanelTable path;
    final LinearPath linear;

    /** The largest error that will do for each output, or infinity. */
    final double[] accuracy;

    /** The magnitude that each input should stay below, or infinity. */
    final double[] limits;

    final double[] lags;

    /** For each input, the force that gives the mechanism a unit of speed in a second, as energy measures speed. */
    final double[] inputUnits;

    private final double tableShare;
    private final double move;
    private final double pace;
    private final List<Complex> poles;
    private final Map<List<Double>, KalmanGains> filters = new ConcurrentHashMap<>();
    private @Nullable SimpleMatrix integralMix;

    /**
     * Linearises along an inverse.
     *
     * @param period 0 for continuous control
     * @throws SetupException if the hardware does not fit, or its sensors cannot see an unstable motion
     */
    public DesignProblem(Inverse inverse, double period, DesignGoals goals) {
        this.inverse = inverse;
        this.period = period;
        Mechanism model = inverse.model();
        signature = model.signature();
        hardware = goals.hardware();
        if (hardware.isPresent() && period == 0) {
            throw Hardware.periodMissing();
        }
        hardware.ifPresent(machine -> machine.requireFits(signature));
        requireBridgeable();
        uncertain = goals.uncertain();
        start = firstStep(inverse.start(), period);
        initial = goals.start().orElseGet(() -> inverse.state(start));
        PanelTable exact = LawData.pathOf(inverse);
        tableShare = hardware.isPresent() ? tableShare(exact) : 0;
        path = thinned(exact);
        accuracy = signature.outputs().stream()
                .mapToDouble(output -> goals.accuracy().getOrDefault(output, Double.POSITIVE_INFINITY))
                .toArray();
        limits = signature.inputs().stream()
                .mapToDouble(input ->
                        Math.min(actuator(input).limit(), goals.limits().getOrDefault(input, Double.POSITIVE_INFINITY)))
                .toArray();
        lags = signature.inputs().stream()
                .mapToDouble(input -> actuator(input).lag())
                .toArray();

        double[] times = Arrays.stream(PanelTable.points(path.edges()))
                .filter(t -> t >= 0 && t <= duration())
                .toArray();
        double[][] outputs = Arrays.stream(times).mapToObj(this::plannedOutputs).toArray(double[][]::new);
        double farthest = Arrays.stream(outputs)
                .mapToDouble(y -> Vectors.distance(y, outputs[0]))
                .max()
                .orElse(0);
        move = farthest > 1e-9 ? farthest : NO_MOVE;
        double speed = IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] > 1e-6 * duration())
                .mapToDouble(i -> Vectors.distance(outputs[i], outputs[i - 1]) / (times[i] - times[i - 1]))
                .max()
                .orElse(0);
        pace = Math.max(speed / move, SLOWEST_PACE / duration());

        linear = new LinearPath(model.withFrictionSpeed(Double.POSITIVE_INFINITY), path, start, duration(), pace);
        poles = Stream.of(linear.first(), linear.last())
                .flatMap(end -> OrderedSchur.eigenvalues(end.local().a()).stream())
                .toList();
        inputUnits =
                IntStream.range(0, lags.length).mapToDouble(this::inputUnit).toArray();
        hardware.ifPresent(machine -> Detectability.require(this));
    }

    /** Returns the last multiple of a period, if there is one, that is not after a time. */
    public static double firstStep(double time, double period) {
        double steps = period > 0 ? time / period : 0;
        return Math.abs(steps - Math.rint(steps)) < 1e-6 ? time : Text.round(Math.floor(steps) * period, 14);
    }

    /** Returns a table that is as fine as the sensors can make use of. Without hardware it stays as it is. */
    public PanelTable thinned(PanelTable table) {
        return tableShare > 0 ? TableThinning.thinned(table, tableShare) : table;
    }

    /** Returns the inverse that the law is to follow. */
    public Inverse inverse() {
        return inverse;
    }

    /** Returns the period, or 0. */
    public double period() {
        return period;
    }

    /** Returns whether the law reads sensors and so needs an estimator. */
    public boolean onHardware() {
        return hardware.isPresent();
    }

    /** Returns the time at which runs end. */
    public double duration() {
        return inverse.duration();
    }

    /** Returns the largest distance of the outputs from their start. */
    public double move() {
        return move;
    }

    /** Returns the rate, in 1/s, at which the reference changes. */
    public double pace() {
        return pace;
    }

    /** Returns the poles of the mechanism at both ends of the path. */
    public List<Complex> poles() {
        return poles;
    }

    /** Returns whether the mechanism needs a force to stay where it starts or ends, or would fall from there. */
    public boolean bearsWeight() {
        double[] effort = plannedEffort();
        return fall() > 0.1 * pace
                || Stream.of(linear.first(), linear.last())
                        .map(Station::planned)
                        .anyMatch(row -> IntStream.range(0, effort.length)
                                .anyMatch(
                                        i -> Math.abs(row[row.length - effort.length + i]) > 0.01 * effort[i] + 1e-9));
    }

    /** Says which actuator cannot give what the plan needs, if there is one. */
    public Optional<String> tooWeak() {
        double[] needed = plannedPeaks();
        return IntStream.range(0, needed.length)
                .filter(i -> needed[i] > actuator(signature.inputs().get(i)).limit())
                .mapToObj(i -> "The feedforward alone needs " + Text.brief(needed[i]) + " of "
                        + signature.inputs().get(i) + ", whose limit is "
                        + Text.brief(actuator(signature.inputs().get(i)).limit())
                        + ". Raise that limit, or slow the move down")
                .findFirst();
    }

    /** Returns what would most likely make a fragile loop sound, as a sentence without its full stop. */
    public String remedy() {
        List<String> read = sensors().stream().map(Sensor::name).toList();
        List<String> unread = signature.coordinates().stream()
                .filter(name -> !read.contains(name))
                .toList();
        boolean few = unread.size() > signature.constraints().size();
        return tooWeak().isPresent()
                ? tooWeak().get()
                : few
                        ? "Add a sensor on one of " + unread + ", or make the model more exact"
                        : deadTime() * firstBandwidth() > 0.05
                                ? "Shorten the period" + (onHardware() ? ", the delay or the lag" : "")
                                        + ", or make the model more exact"
                                : "Slow the move down, or make the model more exact";
    }

    /** Returns the bandwidth that a search starts from: well above the pace of the move, and above any fall. */
    public double firstBandwidth() {
        double wanted = Math.max(5 * pace, 1.5 * fall());
        // A loop much faster than the time that its input takes to act cannot be stable.
        return Math.min(wanted, 0.15 / deadTime());
    }

    /** Returns the time from a reading until its command has taken effect: half a period, the delay and the longest lag. */
    public double deadTime() {
        return period / 2 + delay() + Vectors.largest(lags);
    }

    /** Returns the force that each input is measured against: its peak along the plan. All are 0 if the plan needs none. */
    double[] plannedEffort() {
        double[] peaks = plannedPeaks();
        double busiest = IntStream.range(0, peaks.length)
                .mapToDouble(i -> peaks[i] / inputUnits[i])
                .max()
                .orElse(0);
        return IntStream.range(0, peaks.length)
                .mapToDouble(i -> busiest > 1e-9 ? Math.max(peaks[i], IDLE_EFFORT * busiest * inputUnits[i]) : 0)
                .toArray();
    }

    private double[] plannedPeaks() {
        double[] peaks = new double[lags.length];
        for (int row = 0; row < path.panels() * PanelTable.POINTS; row++) {
            double[] u = path.values(
                    row / PanelTable.POINTS, row % PanelTable.POINTS, path.channels() - peaks.length, peaks.length);
            Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(u[i])));
        }
        return peaks;
    }

    /** Returns the factor on a bandwidth at a station: 1, but less on hardware once a move is over. */
    double calm(Station station, double bandwidth) {
        boolean over = onHardware() && station.t() > linear.stillFrom();
        return over ? Math.min(1, Math.max(AT_REST, CATCHING * fall() / bandwidth)) : 1;
    }

    /** Returns whether the outputs stand still in the last fifth of the run, which gives errors time to die out. */
    boolean restsAtEnd() {
        return Vectors.distance(plannedOutputs(0.8 * duration()), plannedOutputs(duration())) < 1e-4 * move
                && Vectors.distance(plannedOutputs(0.87 * duration()), plannedOutputs(duration())) < 1e-4 * move;
    }

    /** Returns the rate at which the mechanism would fall from either end of the path, or 0. */
    double fall() {
        return Math.max(0, poles.stream().mapToDouble(Complex::getReal).max().orElse(0));
    }

    /** Returns whether runs start with an error that is worth a look, and not just off the path by its pre-actuation. */
    boolean startsOff() {
        return Vectors.distance(initial.x(), inverse.state(start).x()) > 1e-3 * move;
    }

    double delay() {
        return hardware.map(Hardware::delay).orElse(0.0);
    }

    Actuator actuator(String input) {
        return hardware.map(machine -> machine.actuator(input)).orElse(Actuator.IDEAL);
    }

    List<Sensor> sensors() {
        return hardware.orElseGet(Hardware::new).sensors(signature);
    }

    /** Returns the derivative of the readings by z. */
    SimpleMatrix sensorRows(Station station) {
        SensorMap map =
                SensorMap.of(signature, sensors().stream().map(Sensor::name).toList());
        SimpleMatrix basis = station.local().frame().basis();
        SimpleMatrix rows = new SimpleMatrix(map.size(), station.size());
        for (int i = 0; i < map.size(); i++) {
            rows.setRow(
                    i,
                    map.stateIndex(i) >= 0
                            ? basis.getRow(map.stateIndex(i))
                            : station.local().c().getRow(map.outputIndex(i)));
        }
        return rows;
    }

    double[] plannedOutputs(double t) {
        double[] y = new double[signature.outputs().size()];
        path.evaluate(t, signature.states().size(), y);
        return y;
    }

    KalmanGains filter(SharedFigures figures) {
        if (filters.size() > KEPT_FILTERS) {
            filters.clear();
        }
        return filters.computeIfAbsent(
                List.of(figures.estimatorBandwidth(), figures.estimatorDoubt()), key -> new KalmanGains(this, figures));
    }

    /** Returns E: the combinations of the outputs whose steady error the inputs can remove. */
    synchronized SimpleMatrix integralMix() {
        if (integralMix == null) {
            integralMix = IntegralAction.reachable(this);
        }
        return integralMix;
    }

    /** Returns the finest sensor's error as a share of what it measures. */
    private double tableShare(PanelTable exact) {
        SensorMap map =
                SensorMap.of(signature, sensors().stream().map(Sensor::name).toList());
        double share = COARSEST_TABLE;
        for (int i = 0; i < map.size(); i++) {
            int channel = map.stateIndex(i) >= 0
                    ? map.stateIndex(i)
                    : signature.states().size() + map.outputIndex(i);
            double swing = IntStream.range(0, exact.panels())
                    .mapToDouble(panel -> Math.abs(exact.value(panel, 2, channel) - exact.value(0, 0, channel)))
                    .max()
                    .orElse(0);
            share = swing > 0 ? Math.min(share, Math.sqrt(12 * sensors().get(i).variance()) / swing) : share;
        }
        return Math.max(FINEST_TABLE, share);
    }

    private void requireBridgeable() {
        int most = MOST_COMMANDS_ON_THE_WAY / signature.inputs().size();
        if (onHardware() && delay() > most * period) {
            throw new SetupException(
                    "hardware.delay",
                    "The delay of " + Text.brief(delay()) + " s is " + Text.brief(delay() / period)
                            + " periods, and the design handles " + most
                            + ". Give it in seconds (2 ms is 0.002), or choose a longer period");
        }
    }

    private double inputUnit(int input) {
        double mobility = linear.keyStations().stream()
                .mapToDouble(station -> {
                    SimpleMatrix push = station.local().b().getColumn(input);
                    return push.dot(station.energy(0, 1).mult(push));
                })
                .max()
                .orElse(0);
        return mobility > 0 ? 1 / Math.sqrt(mobility) : 1;
    }
}
