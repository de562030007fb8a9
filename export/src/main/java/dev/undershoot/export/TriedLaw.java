package dev.undershoot.export;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scenario's control law, with the run that shows how it fares there. No law leaves for a machine without one. */
record TriedLaw(Rig rig, ControlLaw law, Run run) {
    /** A speed below this share of the path's largest counts as rest. */
    private static final double AT_REST = 1e-2;

    static TriedLaw of(Rig rig) {
        ControlLaw law = rig.law()
                .orElseThrow(() -> new SetupException(
                        "runs",
                        "This scenario has no controller to export. Give it a reference, and"
                                + " list combined under runs; or export its model"));
        return new TriedLaw(rig, law, rig.run(Mode.COMBINED, rig.plant()));
    }

    Optional<String> failure() {
        return run.ok()
                ? rig.controlDesign().flatMap(ControlDesign::instability)
                : Optional.of("The simulated run " + run.status().phrase() + ". " + run.message());
    }

    /** Returns what the header says of the run. */
    String verdict() {
        return failure()
                .map(cause -> "WARNING: THIS CONTROLLER FAILS IN ITS OWN SCENARIO. " + cause)
                .orElseGet(() -> "In the simulated scenario, " + run.headline() + ".");
    }

    /** Returns what someone should know who takes the law to a machine. */
    List<String> notices() {
        List<String> notices = new ArrayList<>(run.ok() ? run.notices() : List.of());
        rig.controlDesign().flatMap(ControlDesign::assumption).ifPresent(notices::add);
        if (!endsAtRest()) {
            notices.add("The path is still moving where its tables end, at t = " + end()
                    + " s. The controller cannot hold that state, so hand over before then");
        }
        return notices;
    }

    /** Returns the time at which the law's path ends, as text. */
    String end() {
        return Text.rounded(law.data().path().edges()[law.data().path().panels()], 6);
    }

    boolean endsAtRest() {
        return speeds(law.data().path().panels() - 1, PanelTable.POINTS - 1).noneMatch(this::moves);
    }

    /** Returns whether a speed is more than rest, and more than a solver's rounding on a path that stands still. */
    boolean moves(double speed) {
        double fastest = IntStream.range(0, law.data().path().panels())
                .boxed()
                .flatMapToDouble(panel -> speeds(panel, PanelTable.POINTS / 2))
                .reduce(1e-6, Math::max);
        return Math.abs(speed) > AT_REST * fastest;
    }

    private DoubleStream speeds(int panel, int point) {
        int n = law.data().model().signature().coordinates().size();
        return Arrays.stream(law.data().path().values(panel, point, n, n)).map(Math::abs);
    }
}
