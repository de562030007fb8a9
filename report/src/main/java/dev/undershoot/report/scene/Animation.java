package dev.undershoot.report.scene;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.PackedNumbers;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The figure in which the mechanism moves. */
public final class Animation {
    private static final int MOST_VALUES = 300_000;
    private static final int FRAMES_PER_SECOND = 60;
    private static final int MOST_FRAMES = 3000;

    /** However short the run is, so that it can be played slowly. */
    private static final int USUAL_FRAMES = 400;

    /** However large the mechanism is. */
    private static final int FEWEST_FRAMES = 100;

    private final Figures figures;
    private final Rig rig;
    private final Mechanism plant;
    private final String lead;
    private final List<RunFrames> framed = new ArrayList<>();

    private Animation(Figures figures, Rig rig, Mechanism plant, String lead, Map<Pen, Trajectory> runs) {
        this.lead = lead;
        this.figures = figures;
        this.rig = rig;
        this.plant = plant;
        int rows = 0;
        for (Trajectory run : runs.values()) {
            rows = Math.max(rows, run.times().length);
        }
        // A body takes about five vertices, and the inverse's motion is one more run.
        int width = 15 * plant.signature().coordinates().size() * (runs.size() + 1);
        double wanted = Math.max(USUAL_FRAMES, Math.min(MOST_FRAMES, FRAMES_PER_SECOND * rig.duration()));
        int stride = (int) Math.max(1, rows / Math.min(wanted, Math.max(FEWEST_FRAMES, MOST_VALUES / width)));
        for (Map.Entry<Pen, Trajectory> run : runs.entrySet()) {
            if (run.getValue().times().length > 0) {
                framed.add(new RunFrames(run.getKey(), run.getValue(), stride));
            }
        }
    }

    /**
     * Returns the figure of the plant's runs, or nothing if no run has a row.
     *
     * @param described the plant's description; without it there are only gauges
     */
    public static String ofRuns(Figures figures, Optional<Model> described, Rig rig, Map<Pen, Trajectory> runs) {
        return new Animation(figures, rig, rig.plant(), "", runs).figure(described, rig.inverse());
    }

    /** Returns the figure of a motion that was planned for the model, and never run. */
    public static String ofModel(Figures figures, Model model, Rig rig, Map<Pen, Trajectory> planned) {
        return new Animation(figures, rig, rig.model(), "Of the inverse model, and not of a run. ", planned)
                .figure(Optional.of(model), Optional.empty());
    }

    private String figure(Optional<Model> described, Optional<Inverse> inverse) {
        List<double[]> configurations = new ArrayList<>();
        framed.forEach(run -> configurations.addAll(run.configurations));
        if (configurations.isEmpty()) {
            return "";
        }
        return described
                .flatMap(model -> Scene.of(model, plant, configurations))
                .map(scene -> mechanism(scene, inverse))
                .orElseGet(this::gauges);
    }

    private static Json store(PackedNumbers columns, List<double[]> frames) {
        int width = frames.get(0).length;
        double[] values = new double[width * frames.size()];
        for (int i = 0; i < frames.size(); i++) {
            System.arraycopy(frames.get(i), 0, values, i * width, width);
        }
        return columns.add(values).put("width", width);
    }

    private String mechanism(Scene scene, Optional<Inverse> inverse) {
        RunFrames longest = framed.get(0);
        List<List<double[]>> placed = new ArrayList<>();
        for (RunFrames run : framed) {
            placed.add(place(scene, run.configurations));
            longest = run.times.length > longest.times.length ? run : longest;
        }
        Tracer tracer = new Tracer(scene, plant, rig.model().signature(), longest, placed.get(framed.indexOf(longest)));
        List<Json> tracks = new ArrayList<>();
        for (int i = 0; i < framed.size(); i++) {
            tracks.add(track(framed.get(i), placed.get(i), tracer.trace(framed.get(i), placed.get(i), false)));
        }
        Json data = scene.view().json().put("shapes", scene.sketch().shapes()).put("tracks", tracks);
        Viewpoint view = scene.view();
        Panel panel = Panel.animation(scene.axes().get(0), scene.axes().get(1), data);
        // The inverse model's pose cannot be drawn on a plant of another structure.
        boolean posed = plant.signature().equals(rig.model().signature());
        boolean referenced = inverse.isPresent()
                && !longest.pen.run().equals(Mode.OPEN.label())
                && (posed || tracer.followsSignals());
        if (referenced) {
            List<double[]> ghost = posed
                    ? place(
                            scene,
                            Arrays.stream(longest.times)
                                    .mapToObj(t -> inverse.get().state(t).q())
                                    .toList())
                    : placed.get(framed.indexOf(longest));
            data.put(
                    "reference",
                    track(longest, ghost, tracer.trace(longest, ghost, true)).put("posed", posed));
            panel.explain(Pen.REFERENCE);
        }
        if (referenced && posed) {
            panel.explain(new Pen("inverse model's pose", Pen.GREY, Pen.Stroke.BAND, ""));
        }
        String caption =
                lead + scene.origin() + tracer.caption(referenced) + (view.planar() ? "" : " Drag to turn the view.");
        return figures.figure("Motion", Html.escape(caption), List.of(panel));
    }

    private String gauges() {
        List<String> coordinates = plant.signature().coordinates();
        EquationSampler sampler =
                new EquationSampler(plant, framed.get(0).configurations.get(0));
        List<Json> gauges = new ArrayList<>();
        for (int i = 0; i < coordinates.size(); i++) {
            gauges.add(new Json().put("name", coordinates.get(i)).put("angle", sampler.isAngle(i)));
        }
        List<Json> tracks = new ArrayList<>();
        for (RunFrames run : framed) {
            tracks.add(track(run, run.configurations, List.of()));
        }
        return figures.figure(
                "Motion",
                lead
                        + "The model has no bodies, so each coordinate is a gauge: a dial if the equations are periodic in it,"
                        + " and otherwise a slide. To see the mechanism itself, add a <code>drawing</code> to the model.",
                List.of(Panel.animation("", "", new Json().put("gauges", gauges).put("tracks", tracks))));
    }

    private Json track(RunFrames run, List<double[]> frames, List<double[]> trace) {
        return new Json()
                .put("run", run.pen.run())
                .put("colour", run.pen.colour())
                .put("t", figures.columns().addExactly(run.times))
                .put("frames", store(figures.columns(), frames))
                .put("trace", trace.isEmpty() ? null : store(figures.columns(), trace));
    }

    private static List<double[]> place(Scene scene, List<double[]> configurations) {
        List<double[]> frames = new ArrayList<>();
        for (double[] q : configurations) {
            frames.add(scene.sketch().place(q));
        }
        return frames;
    }
}
