package dev.undershoot.report.scene;

import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.runtime.Mechanism;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * A sketch of the plant with the view that suits it.
 *
 * @param origin where the drawing comes from, as a sentence
 * @param axes the labels of the axes across and up, as markup
 */
record Stage(Sketch sketch, View view, String origin, List<String> axes) {
    /** Returns the stage, unless the model says nothing about its shape. */
    static Optional<Stage> of(Model model, Mechanism plant, List<double[]> configurations) {
        double[] start = configurations.get(0);
        Pose pose = new Pose(model, plant, start);
        Sketch sketch = new Sketch(pose);
        Vec above = Vec.ZERO;
        List<String> axes = List.of();
        String origin = "The model's own drawing, with the plant's parameters.";
        if (model.dynamics() instanceof Formulation.Tree tree) {
            Skeleton skeleton = new Skeleton(sketch, pose, model, tree.bodies());
            skeleton.draw(configurations);
            new Fittings(sketch, pose, skeleton.size()).draw(model);
            above = pose.value(tree.gravity()).times(-1);
            origin = "Drawn from the model's joints and points, with the plant's parameters.";
        } else if (model.drawing().isEmpty()) {
            Optional<Carriage> carriage = Carriage.find(new Probe(plant, start), plant.signature());
            if (carriage.isPresent()) {
                List<String> coordinates = plant.signature().coordinates();
                carriage.get().draw(sketch, coordinates, configurations);
                // The slide need not be in metres, but the drawing is to its scale.
                axes = List.of(
                        new Labels(model).name(coordinates.get(carriage.get().slide())), "height");
            }
            origin = "The model has no bodies, but its equations are those of a pendulum on a carriage. The"
                    + " pendulum is drawn as the point mass that would swing in the same way.";
        }
        for (int line = 0; line < model.drawing().size(); line++) {
            sketch.polyline(line + 1, model.drawing().get(line));
        }
        if (sketch.shapes().isEmpty()) {
            return Optional.empty();
        }
        Random random = new Random(1);
        List<double[]> poses = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            poses.add(sketch.place(Probe.shaken(start, 0.1 * i, random)));
        }
        View view = View.of(poses, above);
        return Optional.of(new Stage(
                sketch,
                view,
                origin,
                axes.isEmpty() ? List.of(view.label(view.right()), view.label(view.up())) : axes));
    }

    /** Returns the named vertex that travels furthest, or −1 if none has a name. */
    int busiest(List<double[]> frames) {
        int busiest = -1;
        double furthest = -1;
        for (int vertex = 0; vertex < sketch.names().size(); vertex++) {
            double travel = 0;
            for (int i = 8; i < frames.size() && !sketch.names().get(vertex).isEmpty(); i += 8) {
                travel += Vec.of(frames.get(i), vertex)
                        .minus(Vec.of(frames.get(i - 8), vertex))
                        .length();
            }
            if (travel >= furthest && !sketch.names().get(vertex).isEmpty()) {
                busiest = vertex;
                furthest = travel;
            }
        }
        return busiest;
    }
}
