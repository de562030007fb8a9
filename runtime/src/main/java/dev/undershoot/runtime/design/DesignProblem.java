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
import dev.undershoot.runtime.text.Text;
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
    /** A move that fills the run peaks at about this many times its mean speed. */
    public static final double SLOWEST_PACE = 2.5;

    /** A search comes back to the same few estimators. Tuning never does, and would fill the memory. */
    private static final int KEPT_FILTERS = 16;

    /** An input that the plan barely uses may still take this share of the busiest one's effort, as energy measures it. */
    private static final double IDLE_EFFORT = 0.3;

    /** A move needs gain against wrong inertias. At rest the same gain only turns encoder steps and friction into hunting. */
    private static final double AT_REST = 0.5;

    /** With friction and coarse sensors, it takes this many times the rate of a fall to catch it. */
    static final double CATCHING = 5;

    /** Each is a state of the loop, whose check grows with the cube of their number. */
    private static final int MOST_COMMANDS_ON_THE_WAY = 128;

    /** A loop this much faster than the move takes a few per cent of a model error into the outputs. */
    private static final double ABOVE_PACE = 5;

    /** A loop that is no faster than a fall would recover from it only slowly. */
    private static final double ABOVE_FALL = 1.5;

    /** An input at an end of the path holds a weight if it is above this share of its peak. */
    private static final double HOLDING = 0.01;

    /** A fall counts if its rate is above this share of the pace. */
    private static final double NOTABLE_FALL = 0.1;

    /** Pre-actuation leaves the start off the path by less than this share of the move. */
    private static final double ON_PATH = 1e-3;

    /** A loop much faster than this share of one over its dead time cannot be stable. */
    private static final double DEAD_TIME_REACH = 0.15;

    final Inverse inverse;
    final Signature signature;
    final int inputCount;
    final int outputCount;
    final double period;
    final double start;
    final State initial;
    final Optional<Hardware> hardware;
    final Map<String, double[]> uncertain;
    final TabulatedPlan plan;
    final LinearPath linear;

    /** The largest error that will do for each output, or infinity. */
    final double[] accuracy;

    /** The magnitude that each input should stay below, or infinity. */
    final double[] limits;

    final double[] lags;

    /** For each input, the force that gives the mechanism a unit of speed in a second, as energy measures speed. */
    final double[] inputUnits;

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
        inputCount = signature.inputs().size();
        outputCount = signature.outputs().size();
        hardware = goals.hardware();
        if (hardware.isPresent() && period == 0) {
            throw Hardware.periodMissing();
        }
        hardware.ifPresent(machine -> machine.requireFits(signature));
        requireBridgeable();
        uncertain = goals.uncertain();
        start = firstStep(inverse.start(), period);
        initial = goals.start().orElseGet(() -> inverse.state(start));
        plan = new TabulatedPlan(inverse, hardware);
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

        linear = new LinearPath(
                model.withFrictionSpeed(Double.POSITIVE_INFINITY), plan.table, start, duration(), plan.pace);
        poles = Stream.of(linear.first(), linear.last())
                .flatMap(end -> OrderedSchur.eigenvalues(end.local().a()).stream())
                .toList();
        inputUnits = IntStream.range(0, inputCount).mapToDouble(this::inputUnit).toArray();
        hardware.ifPresent(machine -> Detectability.require(this));
    }

    /** Returns the last multiple of a period, if there is one, that is not after a time. */
    public static double firstStep(double time, double period) {
        double steps = period > 0 ? time / period : 0;
        return Math.abs(steps - Math.rint(steps)) < 1e-6 ? time : Text.round(Math.floor(steps) * period, 14);
    }

    /** Returns a table that is as fine as the sensors can make use of. Without hardware it stays as it is. */
    public PanelTable thinned(PanelTable table) {
        return plan.thinned(table);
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
        return plan.size;
    }

    /** Returns the rate, in 1/s, at which the reference changes. */
    public double pace() {
        return plan.pace;
    }

    /** Returns the poles of the mechanism at both ends of the path. */
    public List<Complex> poles() {
        return poles;
    }

    /** Returns whether the mechanism needs a force to stay where it starts or ends, or would fall from there. */
    public boolean bearsWeight() {
        double[] effort = plannedEffort();
        return falls()
                || Stream.of(linear.first(), linear.last())
                        .map(Station::input)
                        .anyMatch(u -> IntStream.range(0, u.length)
                                .anyMatch(i -> Math.abs(u[i]) > HOLDING * effort[i] + 1e-9));
    }

    /** Returns the bandwidth that a search starts from: well above the pace of the move, and above any fall. */
    public double firstBandwidth() {
        double wanted = Math.max(ABOVE_PACE * plan.pace, ABOVE_FALL * fall());
        return Math.min(wanted, DEAD_TIME_REACH / deadTime());
    }

    /** Returns the time from a reading until its command has taken effect: half a period, the delay and the longest lag. */
    public double deadTime() {
        return period / 2 + delay() + Vectors.largest(lags);
    }

    /** Returns the force that each input is measured against: its peak along the plan. All are 0 if the plan needs none. */
    double[] plannedEffort() {
        double[] peaks = plan.peaks;
        double busiest = IntStream.range(0, peaks.length)
                .mapToDouble(i -> peaks[i] / inputUnits[i])
                .max()
                .orElse(0);
        return IntStream.range(0, peaks.length)
                .mapToDouble(i -> busiest > 1e-9 ? Math.max(peaks[i], IDLE_EFFORT * busiest * inputUnits[i]) : 0)
                .toArray();
    }

    /** Returns the factor on a bandwidth at a station: 1, but less on hardware once a move is over. */
    double calm(Station station, double bandwidth) {
        boolean over = onHardware() && station.t() > linear.stillFrom;
        return over ? Math.min(1, Math.max(AT_REST, CATCHING * fall() / bandwidth)) : 1;
    }

    /** Returns whether the mechanism would fall soon enough to matter to the move. */
    boolean falls() {
        return fall() > NOTABLE_FALL * plan.pace;
    }

    /** Returns the rate at which the mechanism would fall from either end of the path, or 0. */
    double fall() {
        return Math.max(0, poles.stream().mapToDouble(Complex::getReal).max().orElse(0));
    }

    /** Returns the largest magnitude among the poles. */
    double fastestPole() {
        return poles.stream().mapToDouble(Complex::norm).max().orElse(0);
    }

    /** Returns whether runs start with an error that is worth a look, and not just off the path by its pre-actuation. */
    boolean startsOff() {
        return Vectors.distance(initial.x(), inverse.state(start).x()) > ON_PATH * plan.size;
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

    List<String> sensorNames() {
        return sensors().stream().map(Sensor::name).toList();
    }

    /** Returns the derivative of the readings by z. */
    SimpleMatrix sensorRows(Station station) {
        SensorMap map = SensorMap.of(signature, sensorNames());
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

    private void requireBridgeable() {
        int most = MOST_COMMANDS_ON_THE_WAY / inputCount;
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
