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
record Scene(Sketch sketch, Viewpoint view, String origin, List<String> axes) {
    /** Returns the scene, unless the model says nothing about its shape. */
    static Optional<Scene> of(Model model, Mechanism plant, List<double[]> configurations) {
        double[] start = configurations.get(0);
        PosedPlant pose = new PosedPlant(model, plant, start);
        Sketch sketch = new Sketch(pose);
        SceneVector above = SceneVector.ZERO;
        List<String> axes = List.of();
        String origin = "The model's own drawing.";
        if (model.dynamics() instanceof Formulation.Tree tree) {
            BodySketcher skeleton = new BodySketcher(sketch, pose, model, tree.bodies());
            skeleton.draw(configurations);
            new ConnectionSketcher(sketch, pose, skeleton.size()).draw(model);
            above = pose.value(tree.gravity()).times(-1);
            origin = "Drawn from the model's joints and points."
                    + (skeleton.hasRotors() ? " A thrust is drawn as a rotor." : "");
        } else if (model.drawing().isEmpty()) {
            Optional<CartPendulumSketcher> carriage =
                    CartPendulumSketcher.find(new EquationSampler(plant, start), plant.signature());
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
        new DrawingSketcher(sketch, pose, configurations).draw(model.drawing());
        if (sketch.shapes().isEmpty()) {
            return Optional.empty();
        }
        Random random = new Random(1);
        List<double[]> poses = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            poses.add(sketch.place(EquationSampler.shaken(start, 0.1 * i, random)));
        }
        Viewpoint view = Viewpoint.of(poses, above);
        return Optional.of(new Scene(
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
                travel += SceneVector.of(frames.get(i), vertex)
                        .minus(SceneVector.of(frames.get(i - 8), vertex))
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
