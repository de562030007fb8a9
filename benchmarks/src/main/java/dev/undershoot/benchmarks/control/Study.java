package dev.undershoot.benchmarks.control;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.robustness.Sweep;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Tuning;
import dev.undershoot.runtime.robustness.Uncertainty;
import dev.undershoot.runtime.simulation.Run;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** Runs one sweep or one tuning in a new JVM, as a user would, and prints its figures. */
public final class Study {
    private static final Uncertainty UNCERTAIN =
            new Uncertainty().relative("m3", 0.25).relative("I3", 0.25);

    // Fields, so that the collector frees these only when they are cleared.
    private final Rig rig;
    private @Nullable SweepResult result;

    private Study(Rig rig) {
        this.rig = rig;
    }

    /** Takes the cache, the model file, {@code sweep} or {@code tune}, and the number of plants. */
    public static void main(String[] arguments) {
        Experiments experiments = new Experiments(arguments[0], arguments[1]);
        int plants = Integer.parseInt(arguments[3]);
        long start = System.nanoTime();
        Study study = new Study(experiments.limited().prepare());
        try {
            System.out.println(arguments[2].equals("sweep") ? study.sweep(plants, start) : study.tune(plants, start));
        } finally {
            Reference.reachabilityFence(study);
        }
    }

    /** Returns the seconds, the plants that stayed in their funnels, and the bytes that the result keeps for each further plant. */
    private String sweep(int plants, long start) {
        result = new Sweep(rig, UNCERTAIN).samples(plants).run();
        double seconds = (System.nanoTime() - start) / 1e9;
        int inFunnel = result.inFunnel();
        long many = release();
        // The envelopes take the same room for any number of plants, and drop out of the difference.
        int few = plants / 20;
        result = new Sweep(rig, UNCERTAIN).samples(few).run();
        return Bench.text(seconds, inFunnel, (many - release()) / (double) (plants - few));
    }

    /** Drops the result, and returns the bytes that this frees. */
    private long release() {
        // The first measurement loads classes, which the second then counts too.
        usedHeap();
        long holding = usedHeap();
        result = null;
        return holding - usedHeap();
    }

    /** Returns the seconds, the errors on the heavier plant, and the fresh plants that stayed in their funnels. */
    private String tune(int plants, long start) {
        Rig tuned = new Tuning(rig, UNCERTAIN).run().rig();
        double seconds = (System.nanoTime() - start) / 1e9;
        Run heavier = tuned.run(Mode.COMBINED, tuned.plant());
        return Bench.text(
                seconds,
                heavier.integralError().orElseThrow(),
                heavier.peakError().orElseThrow(),
                new Sweep(tuned, UNCERTAIN).samples(plants).seed(2021).run().inFunnel());
    }

    private static long usedHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
