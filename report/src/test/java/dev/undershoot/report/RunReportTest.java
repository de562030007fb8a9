package dev.undershoot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.inversion.InversionFailure;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.robustness.Sweep;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Uncertainty;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
    private static final int DESKTOP = 1280;
    private static final int NARROW = 500;

    /** A page holds single precision. */
    private static final Offset<Double> STORED = within(1e-5);

    @TempDir
    Path folder;

    @Test
    void loopArmHasEveryFigureOfThePaper() throws Exception {
        DerivedModel arm = DerivedModel.of("loop-arm");
        Outcome outcome = new Experiment(arm.mechanism(), 2)
                .plant(arm.mechanism().with(Map.of("m3", 4.1, "L3", 0.51)))
                .reference(Reference.waypoints(new Waypoint(0, 1.6, -0.6), new Waypoint(1, 0.9, -0.9))
                        .inTaskSpace())
                .feedback(new Feedback().law(ControlLaw.Kind.FUNNEL))
                .limits(Map.of("u2", 50.0))
                .runs(Mode.COMBINED, Mode.FEEDFORWARD)
                .run();
        BrowserVisit visit = visit(outcome, arm, DESKTOP);

        assertThat(visit.text())
                .containsSubsequence(
                        "The combined run passed the limit of u2", "m3 is 4.1, not 3.4", "Cumulative error", "Figure 1")
                .contains("The funnels bound the controller's error levels, not", "pre-actuation", "m from link3.tip");
        assertThat(visit.figures())
                .contains("Outputs", "Tracking errors", "Path in the task space", "Inputs", "Feedforward and feedback")
                .contains("Error levels in their funnels", "Coordinates", "Velocities", "Multipliers", "Zeros");
        Run combined = outcome.run(Mode.COMBINED);
        holds(visit, "Inputs", 1, "combined", combined, "u2");
        holds(visit, "Feedforward and feedback", 0, "feedback share", combined, "u1_fb");
        holds(visit, "Feedforward and feedback", 1, "feedforward share", combined, "u2_ff");
        holds(visit, "Outputs", 1, "reference", combined, "y2_ref");
        holds(visit, "Velocities", 4, "feedforward", outcome.run(Mode.FEEDFORWARD), "der(gamma)");
        holds(visit, "Multipliers", 1, "combined", combined, "lambda_2");
        holds(visit, "Error levels in their funnels", 4, "combined", combined, "funnel_ratio");
        assertThat(visit.number("figures", "Zeros", 0, "unstable", "x", "high")).isCloseTo(28.409519, STORED);

        assertThat(visit.get("animation"))
                .asInstanceOf(MAP)
                .containsEntry("scrubs", true)
                .containsEntry("plays", true)
                .containsEntry("turns", false)
                .containsEntry("axes", List.of("y [m]", "x [m]"));
        assertThat(visit.get("animation", "kinds")).asInstanceOf(LIST).contains("rail", "hinge", "sprung", "pin");

        double start = visit.number("time", "whole", 0);
        assertThat(start).isEqualTo(combined.trajectory().times()[0]);
        assertThat(visit.number("time", "zoomed", 0)).isCloseTo(start + (2 - start) / 4, within(0.02));
        assertThat(visit.number("time", "zoomed", 1)).isCloseTo(start + (2 - start) / 2, within(0.02));
        assertThat((String) visit.get("time", "readout")).startsWith("t = ");
    }

    @Test
    void cartPoleIsDrawnFromItsEquationsAndAFailedRunKeepsItsPlots() throws Exception {
        DerivedModel cart = DerivedModel.of("cart-pole");
        Outcome outcome = cartMove()
                .plant(cart.mechanism().with(Map.of("l", 0.5)))
                .feedback(new Feedback().period(0.01))
                .disturbance(Map.of(
                        "force",
                        Signal.of(t -> t.subtract(1).multiply(20).tanh().add(1).multiply(500))))
                .run();
        Run run = outcome.run(Mode.COMBINED);
        BrowserVisit visit = visit(outcome, cart, NARROW);

        assertThat(run.status()).isEqualTo(Run.Status.LEFT_FUNNEL);
        assertThat(visit.text())
                .containsSubsequence("The combined run left its funnel at t = ", run.message(), "Status");
        holds(visit, "Coordinates", 1, "combined", run, "theta");
        double x = last(run.trajectory().column("x"));
        double theta = last(run.trajectory().column("theta"));
        double length = (0.01 + 0.2 * 0.5 * 0.5) / (0.2 * 0.5);
        assertThat(visit.number("animation", "traceEnd", 0)).isCloseTo(x + length * Math.sin(theta), STORED);
        assertThat(visit.number("animation", "traceEnd", 1)).isCloseTo(length * Math.cos(theta), STORED);
        assertThat(visit.get("animation", "scrubs")).isEqualTo(true);
    }

    @Test
    void runThatFailsAtOnceGetsItsReport() throws Exception {
        DerivedModel bead = DerivedModel.of("drawn");
        Funnel tight = Funnel.exponential(0.01, 0.01, 1, 1);
        Outcome outcome = beadMove()
                .initial(Map.of("r", 2.0), Map.of())
                .feedback(new Feedback().funnels(tight, tight))
                .run();

        assertThat(outcome.run(Mode.COMBINED).trajectory().times()).hasSizeLessThanOrEqualTo(1);
        assertThat(visit(outcome, bead, DESKTOP).text()).contains("The combined run started outside its funnel");
    }

    @Test
    void outputsAreFoundToBeWorldCoordinatesAndAnInfiniteFunnelIsCut() throws Exception {
        DerivedModel bead = DerivedModel.of("drawn");
        Funnel open = Funnel.of(Signal.of(t -> t.reciprocal().multiply(0.1)), 20);
        Outcome outcome = beadMove()
                .feedback(new Feedback().funnels(Funnel.exponential(1, 0.1, 1, 5), open))
                .run();
        BrowserVisit visit = visit(outcome, bead, DESKTOP);

        assertThat(outcome.run(Mode.COMBINED).trajectory().values(Quantity.LEVEL_WIDTH)[1][0])
                .isInfinite();
        assertThat(visit.number("figures", "Error levels in their funnels", 1, "top"))
                .isBetween(0.1, 2.0);
        assertThat(visit.text()).contains("The trace is (east, north), which is point 2 of line 1.");
        assertThat(visit.number("animation", "referenceEnd", 0)).isCloseTo(0.5, STORED);
        assertThat(visit.number("animation", "referenceEnd", 1)).isCloseTo(1.2, STORED);
    }

    @Test
    void namesFromAFileStayTextAndASpatialViewTurns() throws Exception {
        DerivedModel robot = DerivedModel.of("hostile.urdf");
        BrowserVisit visit = visit(new Experiment(robot.mechanism(), 1).run(), robot, NARROW);

        assertThat(visit.text())
                .contains(robot.mechanism().signature().coordinates().get(0));
        assertThat(visit.get("animation"))
                .asInstanceOf(MAP)
                .containsEntry("plays", true)
                .containsEntry("turns", true);
    }

    @Test
    void modelWithoutInputsOrOutputsIsDrawnInItsPlaneWithThePlantsParameters() throws Exception {
        DerivedModel rod = DerivedModel.of("tumbler");
        Outcome outcome = new Experiment(rod.mechanism(), 1)
                .plant(rod.mechanism().with(Map.of("l", 0.8)))
                .run();
        BrowserVisit visit = visit(outcome, rod, DESKTOP);

        double swing = last(outcome.run(Mode.OPEN).trajectory().column("swing"));
        assertThat(visit.figures()).containsExactly("Motion", "Coordinates", "Velocities");
        assertThat(visit.get("animation", "axes")).isEqualTo(List.of("z [m]", "x [m]"));
        assertThat(visit.get("animation", "kinds")).asInstanceOf(LIST).contains("spring", "ground");
        assertThat(visit.number("animation", "traceEnd", 0)).isCloseTo(-0.8 * Math.sin(swing), STORED);
        assertThat(visit.number("animation", "traceEnd", 2)).isCloseTo(-0.8 * Math.cos(swing), STORED);
    }

    @Test
    void aBenchShowsItsErrorFirstAndThenReadingsClippingRangesAndReactions() throws Exception {
        DerivedModel drive = DerivedModel.of("geared");
        Outcome outcome = new Experiment(drive.mechanism(), 2)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 2.1)))
                .feedback(new Feedback()
                        .law(ControlLaw.Kind.LQR)
                        .bandwidth(25)
                        .integralRate(5)
                        .estimatorBandwidth(100)
                        .estimatorDoubt(1)
                        .period(0.001))
                .hardware(new Hardware()
                        .withSensor(new Sensor("x", 1e-4, 0))
                        .withSensor(Sensor.exact("der(x)"))
                        .withActuator("push", new Actuator(80, 0)))
                .accuracy(1e-6)
                .reactions(true)
                .run();
        Run run = outcome.run(Mode.COMBINED);
        BrowserVisit visit = visit(outcome, drive, NARROW);

        assertThat(run.status()).isEqualTo(Run.Status.MISSED_ACCURACY);
        assertThat(visit.text())
                .containsSubsequence(run.headline(), "The combined run missed its accuracy", run.message(), "Status")
                .containsSubsequence("Peak error of", "accuracy 1 × 10", "% of the move", "is clipped [%]")
                .containsOnlyOnce(run.notices().get(0))
                .contains("Only their sum is clipped")
                .containsSubsequence("It acts every 1 ms", "Hardware", "resolution 0.0001", "ideal", "limit 80");
        assertThat(visit.text()).doesNotContain("limit ±80, out of view");
        assertThat(visit.number("figures", "Errors of the readings", 0, "reading", "high"))
                .isBetween(0.4e-4, 0.5001e-4);
        assertThat(visit.get("figures", "Coordinates", 0, "bounds")).isEqualTo(List.of(-1, 2));
        assertThat(visit.number("figures", "Inputs", 0, "shadedTime") / 2)
                .isPositive()
                .isCloseTo(run.saturated()[0], within(0.005));
        // A slide without gravity passes nothing but a force along its axis.
        assertThat(visit.get("figures", "Joint reactions")).asInstanceOf(LIST).hasSize(1);
    }

    @Test
    void anLqrBehindAnEstimatorHasMarginsAndNoFunnels() throws Exception {
        Outcome outcome = cartMove()
                .feedback(new Feedback()
                        .law(ControlLaw.Kind.LQR)
                        .bandwidth(10)
                        .integralRate(1)
                        .estimatorBandwidth(40)
                        .estimatorDoubt(1)
                        .period(0.005))
                .hardware(new Hardware().withSensor(new Sensor("x", 1e-5, 0)).withSensor(new Sensor("theta", 1e-3, 0)))
                .limits(Map.of("force", 100.0))
                .run();
        Trajectory run = outcome.run(Mode.COMBINED).trajectory();
        BrowserVisit visit = visit(outcome, DerivedModel.of("cart-pole"), DESKTOP);

        assertThat(visit.text())
                .contains(
                        "time-varying LQR",
                        "more delay",
                        outcome.rig().controlDesign().orElseThrow().yaml())
                .contains("limit ±100, out of view")
                .containsSubsequence("Glossary", "Combined run", "Cumulative error", "Pre-actuation")
                .doesNotContain("Funnel", "Multipliers");
        assertThat(visit.text().substring(0, visit.text().indexOf("Generated by")))
                .doesNotContain("funnel");
        assertThat(visit.number("figures", "Errors of the estimate", 3, "combined", "last"))
                .isCloseTo(last(run.values(Quantity.ESTIMATE)[3]) - last(run.column("der(theta)")), within(1e-7));
    }

    @Test
    void aDroneWithMoreOutputsThanInputsHasRotorsAndATraceThatLeavesTheGround() throws Exception {
        DerivedModel drone = DerivedModel.of("twin-rotor");
        Outcome outcome = new Experiment(drone.mechanism(), 1)
                .reference(Reference.waypoints(new Waypoint(0, 0, 0, 0), new Waypoint(1, 0, 0, 0.5)))
                .runs(Mode.FEEDFORWARD)
                .run();
        BrowserVisit visit = visit(outcome, drone, DESKTOP);

        assertThat(visit.text()).contains("optimal feedforward");
        assertThat(visit.get("figures", "Tracking errors")).asInstanceOf(LIST).hasSize(3);
        assertThat(visit.get("figures", "Inputs")).asInstanceOf(LIST).hasSize(2);
        assertThat(visit.number("animation", "referenceEnd", 2)).isCloseTo(0.5, STORED);
        assertThat(visit.get("animation", "kinds"))
                .asInstanceOf(LIST)
                .contains("rotor")
                .doesNotContain("link", "rail");
        assertThat(visit.text()).contains("The trace is (x, y, z), which is the origin of hull.");
    }

    @Test
    void aFailedInversionShowsHowFarItCame() throws Exception {
        DerivedModel arm = DerivedModel.of("loop-arm");
        Outcome outcome = new Experiment(arm.mechanism(), 1)
                .reference(Reference.waypoints(new Waypoint(0, 1.6, -0.6), new Waypoint(0.05, 0.9, -0.9))
                        .inTaskSpace())
                .attempt();
        InversionFailure failure =
                (InversionFailure) outcome.failure().orElseThrow().cause();
        BrowserVisit visit = visit(outcome, arm, DESKTOP);

        assertThat(visit.text())
                .containsSubsequence(
                        "No feedforward was found", failure.getMessage(), "done", "stopped at t = ", "not reached")
                .contains("and not of a run", "The trace follows link3.tip.");
        assertThat(visit.number("figures", "Coordinates of the inverse model", 4, "inverse model", "last"))
                .isCloseTo(last(failure.reached().column("gamma")), STORED);
        assertThat(visit.get("animation", "scrubs")).isEqualTo(true);
    }

    @Test
    void aFailedDesignShowsTheMotionThatItWasToHold() throws Exception {
        // No feedback that acts every 3 s holds a pole that falls in a quarter of a second.
        Outcome outcome = cartMove()
                .feedback(new Feedback().law(ControlLaw.Kind.LQR).period(3))
                .attempt();
        BrowserVisit visit = visit(outcome, DerivedModel.of("cart-pole"), NARROW);

        assertThat(visit.text())
                .containsSubsequence(
                        "The feedforward was found, but no feedback",
                        outcome.failure().orElseThrow().message(),
                        "stopped");
        assertThat(visit.number("figures", "Outputs of the inverse model", 0, "inverse model", "last"))
                .isCloseTo(0.5, STORED);
        assertThat(visit.figures()).contains("Motion", "Inputs of the inverse model");
        assertThat(visit.text()).contains("plots hold the lowest and the highest of every");
    }

    @Test
    void aPlantOfAnotherStructureIsDrawnWithItsOwnCoordinates() throws Exception {
        DerivedModel model = DerivedModel.of("geared");
        DerivedModel plant = DerivedModel.of("geared-with-load");
        Outcome outcome = new Experiment(model.mechanism(), 1)
                .plantModel(plant.mechanism())
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 0.2)))
                .runs(Mode.FEEDFORWARD)
                .run();
        BrowserVisit visit = BrowserVisit.of(RunReport.html(outcome, model.model(), plant.model()), DESKTOP, folder);

        double sway = last(outcome.run(Mode.FEEDFORWARD).trajectory().column("sway"));
        assertThat(visit.text()).contains("The plant is another model, GearedWithLoad.", "point 2 of line 1");
        assertThat(visit.number("animation", "traceEnd", 2)).isCloseTo(9 * (sway + Math.sin(sway)), STORED);
        holds(visit, "Coordinates", 1, "feedforward", outcome.run(Mode.FEEDFORWARD), "sway");
        assertThat(visit.get("animation", "kinds")).asInstanceOf(LIST).contains("hinge");
        assertThat(RunReport.html(outcome, model.model())).contains("each coordinate is a gauge");
    }

    @Test
    void aDrawingsLinesBecomeAGantryATrolleyAndARope() throws Exception {
        DerivedModel crane = DerivedModel.of("hoist");
        BrowserVisit visit = visit(new Experiment(crane.mechanism(), 0.3).run(), crane, DESKTOP);

        assertThat(visit.get("animation", "kinds")).isEqualTo(List.of("structure", "plate", "rope"));
        // Nothing holds the winch, so the load falls freely from a depth of 2.
        assertThat(visit.number("animation", "traceEnd", 2)).isCloseTo(-2 - 9.81 * 0.3 * 0.3 / 2, STORED);
    }

    @Test
    void longRunStaysSmallAndKeepsItsPeakAndAShapelessModelGetsGauges() throws Exception {
        DerivedModel robot = DerivedModel.of("wheeled-robot");
        Outcome outcome = new Experiment(robot.mechanism(), 200)
                .inputs(Map.of(
                        "steer", Signal.constant(0.001),
                        "drive",
                                Signal.of(t -> t.subtract(77.777)
                                        .multiply(2000)
                                        .pow(2)
                                        .negate()
                                        .exp())))
                .run();
        String html = RunReport.html(outcome, robot.model());
        BrowserVisit visit = BrowserVisit.of(html, DESKTOP, folder);

        assertThat(html.length()).isLessThan(1_500_000);
        assertThat(visit.number("figures", "Inputs", 0, "open", "high")).isCloseTo(1, STORED);
        assertThat(visit.text()).contains("the lowest and the highest of every");
        assertThat(visit.get("animation"))
                .asInstanceOf(MAP)
                .containsEntry("gauges", List.of(false, false, true))
                .containsEntry("plays", true);
    }

    @Test
    void manyPanelsAreFoldedAndALongChainOfLetsIsDrawn() throws Exception {
        String model = "coordinates: {" + repeat(14, i -> "q" + i + ": " + (i + 1), ", ") + "}\n"
                + "let: {a0: q0, " + repeat(3000, i -> "a" + (i + 1) + ": a" + i + " + 0.001", ", ") + "}\n"
                + "lagrangian: {kinetic: " + repeat(14, i -> "der(q" + i + ")^2", " + ") + ", potential: "
                + repeat(14, i -> "q" + i + "^2", " + ") + "}\n"
                + "drawing: [[[0, 0, 0], [a3000, q1, 0]]]\n";
        DerivedModel springs = DerivedModel.derive(Files.writeString(folder.resolve("springs.model.yaml"), model));
        BrowserVisit visit =
                visit(new Experiment(springs.mechanism(), 0.5).sample(0.01).run(), springs, DESKTOP);

        assertThat(visit.text()).contains("2 more");
        assertThat(visit.number("figures", "Coordinates", 13, "open", "last")).isCloseTo(14 * Math.cos(0.5), STORED);
        assertThat(visit.number("animation", "traceEnd", 0)).isCloseTo(3 + Math.cos(0.5), STORED);
    }

    @Test
    void sweepShowsItsEnvelopesAndItsFailures() throws Exception {
        DerivedModel cart = DerivedModel.of("cart-pole");
        Uncertainty uncertain = new Uncertainty().relative("l", 0.2).between("mc", -0.5, 1.5);
        SweepResult result = new Sweep(
                        cartMove().limits(Map.of("force", 1.5)).prepare().rough(), uncertain)
                .samples(16)
                .run();
        BrowserVisit visit = BrowserVisit.of(SweepReport.html(result, cart.model()), NARROW, folder);

        assertThat(result.withinLimits()).isPositive().isLessThan(result.inFunnel());
        assertThat(result.inFunnel()).isLessThan(16);
        assertThat(visit.text())
                .containsSubsequence(result.headline(), result.inFunnel() - result.withinLimits() + " passed a limit")
                .contains(result.worstPlantYaml(), result.worst().message());
        assertThat(visit.number("figures", "Envelope of the inputs", 0, "all plants", "high"))
                .isCloseTo(
                        Arrays.stream(result.envelope().inputs().high()[0])
                                .max()
                                .orElseThrow(),
                        STORED);
        assertThat(visit.number("figures", "Envelope of the tracking errors", 0, "all plants", "low"))
                .isCloseTo(
                        Arrays.stream(result.envelope().errors().low()[0]).min().orElseThrow(), STORED);
        assertThat(visit.number("figures", "Result of each plant", 0, "failed", "x", "count"))
                .isEqualTo(16 - result.inFunnel());
        assertThat(SweepReport.ofTuning(result, cart.model()))
                .containsSubsequence("Tuned feedback", "not tuned on", "tuned for", "feedback:", "Envelopes")
                .doesNotContain("designed automatically");
    }

    private BrowserVisit visit(Outcome outcome, DerivedModel subject, int width) throws Exception {
        return BrowserVisit.of(RunReport.html(outcome, subject.model()), width, folder);
    }

    private static Experiment cartMove() {
        return new Experiment(DerivedModel.of("cart-pole").mechanism(), 3)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(2, 0.5)));
    }

    private static Experiment beadMove() {
        return new Experiment(DerivedModel.of("drawn").mechanism(), 1)
                .reference(Reference.waypoints(new Waypoint(0, 0, 1), new Waypoint(1, 1.2, 0.5)));
    }

    private static void holds(BrowserVisit visit, String figure, int panel, String series, Run run, String column) {
        double[] values = run.trajectory().column(column);
        Map<String, Double> expected = Map.of(
                "low", Arrays.stream(values).min().orElseThrow(),
                "high", Arrays.stream(values).max().orElseThrow(),
                "last", last(values));
        expected.forEach((key, value) -> assertThat(visit.number("figures", figure, panel, series, key))
                .as("%s of %s", key, column)
                .isCloseTo(value, STORED));
    }

    private static String repeat(int count, IntFunction<String> piece, String separator) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining(separator));
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
