package dev.undershoot.runtime.design;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Margins;
import dev.undershoot.runtime.stages.FeedbackData;
import dev.undershoot.runtime.stages.IntegralData;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.stages.LqrData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A law assembled from its parts, with what can be said of its loop without running it. Safe from any thread. */
public final class FeedbackLoop {
    /** The stations at which margins are taken. The worst point moves little between neighbours. */
    private static final int MARGIN_STATIONS = 12;

    /** Each input costs eigenvalues of the whole loop, so from about ten joints on there are fewer stations. */
    private static final double MARGIN_WORK = 3e6;

    /** Few machines are known to within this factor. */
    private static final double THIN = 7.0 / 6;

    final DesignProblem problem;
    private final ControlLaw law;
    private final @Nullable KalmanGains filter;
    private final Map<Integer, FrozenLoop> frozen = new HashMap<>();
    private @Nullable SmallErrorGains gains;
    private Optional<String> instability = Optional.empty();
    private boolean checked;
    private Optional<Margins> margins = Optional.empty();
    private boolean measured;

    /**
     * Assembles a law.
     *
     * @throws NoSolutionException if the estimator has no gains
     */
    public FeedbackLoop(DesignProblem problem, FeedbackData feedback, IntegralData integral, SharedFigures figures) {
        this.problem = problem;
        filter = problem.onHardware() ? problem.filter(figures) : null;
        // The funnel law on an ideal machine is the paper's, which reads its feedforward at the time of the step.
        boolean advanced = problem.onHardware() || feedback instanceof LqrData;
        law = new ControlLaw(new LawData(
                problem.inverse.model(),
                problem.start,
                problem.duration(),
                problem.period,
                problem.plan.table,
                Arrays.stream(problem.lags)
                        .map(lag -> advanced ? problem.period / 2 + problem.delay() + lag : 0)
                        .toArray(),
                problem.signature.inputs().stream()
                        .mapToDouble(input -> problem.actuator(input).limit())
                        .toArray(),
                feedback,
                integral,
                Optional.ofNullable(filter).map(kalman -> kalman.data)));
    }

    /** Returns the law. */
    public ControlLaw law() {
        return law;
    }

    /** Says where small errors grow, if they do. */
    synchronized Optional<String> instability() {
        if (!checked) {
            instability = PathCheck.instability(
                    problem, problem.linear.stations.stream().map(this::at).toList());
            checked = true;
        }
        return instability;
    }

    /** Returns a design's notices, followed by one that says where its loop is unstable or nearly so, if it is. */
    List<String> withWarning(List<String> notices) {
        Optional<String> unstable = instability()
                .map(cause -> "For small errors these gains are unstable on their own model: " + cause
                        + ". Leave them out to have them designed.");
        return Stream.concat(notices.stream(), unstable.or(this::thinMargins).stream())
                .toList();
    }

    /** Returns the margins of a stable loop. */
    synchronized Optional<Margins> margins() {
        if (!measured) {
            margins = instability().isPresent()
                    ? Optional.empty()
                    : MarginSearch.of(
                            problem,
                            problem.linear.spread(marginStations()).stream()
                                    .map(this::at)
                                    .toList());
            measured = true;
        }
        return margins;
    }

    /** Says, without hardware, how strongly the gains would react to a real sensor. */
    Optional<String> assumption() {
        return problem.onHardware()
                ? Optional.empty()
                : Optional.of(SensorSensitivity.sentence(
                        problem, new SmallErrorGains(problem, law.data().feedback())));
    }

    private int marginStations() {
        double work = problem.inputCount * Math.pow(problem.linear.first().size() + problem.inputCount, 3);
        return (int) Math.max(2, Math.min(MARGIN_STATIONS, MARGIN_WORK / work));
    }

    /** Margins are rounded towards the safe side, so the loop may stand a little more. */
    private Optional<String> thinMargins() {
        return margins()
                .flatMap(found -> IntStream.range(0, problem.inputCount)
                        .filter(i -> found.mostGain(i) < THIN || found.leastGain(i) > 1 / THIN)
                        .mapToObj(i -> "The loop is fragile: it may turn unstable if "
                                + problem.signature.inputs().get(i) + " is "
                                + (found.mostGain(i) < THIN ? "a sixth stronger" : "a seventh weaker")
                                + " than modelled. " + DesignAdvice.forFragileLoop(problem) + ".")
                        .findFirst());
    }

    synchronized FrozenLoop at(Station station) {
        if (gains == null) {
            gains = new SmallErrorGains(problem, law.data().feedback());
        }
        SmallErrorGains known = gains;
        return frozen.computeIfAbsent(
                station.index(),
                key -> new FrozenLoop(problem, station, known, law.data().integral(), filter));
    }
}
