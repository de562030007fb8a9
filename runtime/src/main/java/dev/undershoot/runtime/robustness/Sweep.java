package dev.undershoot.runtime.robustness;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.SensorController;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one controller on many plants. The result does not depend on the number of threads. */
public final class Sweep {
    private static final int MOST_PLANTS = 200_000;

    /** These give the band of inputs inside which the others need not ask the law. It holds most of any later run. */
    private static final int FIRST_PLANTS = 32;

    private final Rig rig;
    private final Rig lean;
    private final Uncertainty uncertainty;
    private Mode mode;
    private @Nullable Function<Mechanism, Run> ownRun;
    private int samples = 256;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = (done, total) -> {};
    private int finished;

    /** Prepares a sweep of the rig's first run. Ranges lie about the model; other changes to the plant are kept. */
    public Sweep(Rig rig, Uncertainty uncertainty) {
        this.rig = rig;
        lean = rig.recording(Envelope.QUANTITIES);
        this.uncertainty = uncertainty;
        mode = rig.modes().get(0);
    }

    /** Sets which run is swept. */
    public Sweep mode(Mode swept) {
        mode = swept;
        ownRun = null;
        return this;
    }

    /**
     * Sweeps a controller of your own in place of the rig's. It is asked for a fresh one for each plant, from several
     * threads. The result's mode is {@link Mode#COMBINED}.
     */
    public Sweep controller(Supplier<? extends Controller> fresh) {
        mode = Mode.COMBINED;
        ownRun = plant -> lean.run(fresh.get(), plant);
        return this;
    }

    /** Does the same for a controller that sees only the rig's sensors. */
    public Sweep sensorController(Supplier<? extends SensorController> fresh) {
        mode = Mode.COMBINED;
        ownRun = plant -> lean.run(fresh.get(), plant);
        return this;
    }

    /** Sets the number of plants, corners included. The default is 256. */
    public Sweep samples(int plants) {
        if (plants < 1 || plants > MOST_PLANTS) {
            throw new SetupException("samples", "Cannot sweep " + plants + " plants. Choose from 1 to " + MOST_PLANTS);
        }
        samples = plants;
        return this;
    }

    /** Sets the seed of the sample. The default is 1. */
    public Sweep seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the number of threads. The default is one for each core. */
    public Sweep threads(int count) {
        threads = Workers.requireThreads(count);
        return this;
    }

    /** Sets who hears of each finished plant. */
    public Sweep progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** Runs every plant. One that fails is a result like any other. */
    public SweepResult run() {
        return run(uncertainty.plants(rig.model(), rig.plant(), samples, seed, true));
    }

    SweepResult run(List<Map<String, Double>> plants) {
        Envelope envelope = new Envelope();
        finished = 0;
        try (Workers workers = new Workers(threads)) {
            int first = Math.min(FIRST_PLANTS, plants.size());
            List<Trial> trials =
                    new ArrayList<>(workers.map(plants.subList(0, first), trial(lean, envelope, plants.size())));
            // A band that grew meanwhile would make the result depend on the order of the threads.
            Rig quick = lean.recordingOutside(
                    envelope.inputs().low(), envelope.inputs().high());
            trials.addAll(workers.map(plants.subList(first, plants.size()), trial(quick, envelope, plants.size())));
            return new SweepResult(rig, mode, uncertainty.parameters(), trials, envelope);
        }
    }

    private Function<Map<String, Double>, Trial> trial(Rig recording, Envelope envelope, int total) {
        Function<Mechanism, Run> runner = ownRun != null ? ownRun : plant -> recording.run(mode, plant);
        return plant -> {
            Trial trial = Trial.of(rig, runner, plant, envelope::add);
            finish(total);
            return trial;
        };
    }

    private synchronized void finish(int total) {
        progress.advanced(++finished, total);
    }
}
