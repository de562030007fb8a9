package dev.undershoot.report.scene;

import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Sketches the polylines of a model's {@code drawing}, each in the style that its shape and its motion suggest. */
final class DrawingSketcher {
    /** A bar of a closed loop keeps its length only as well as the constraints hold. */
    private static final double LEAST_STRETCH = 1e-3;

    private static final int POSES_COMPARED = 20;

    private final Sketch sketch;
    private final PosedPlant pose;
    private final List<double[]> configurations;

    DrawingSketcher(Sketch sketch, PosedPlant pose, List<double[]> configurations) {
        this.sketch = sketch;
        this.pose = pose;
        this.configurations = configurations;
    }

    void draw(List<List<Vector>> drawing) {
        for (int number = 1; number <= drawing.size(); number++) {
            List<Vector> line = drawing.get(number - 1);
            List<Integer> corners = new ArrayList<>();
            for (Vector corner : line) {
                String name = "point " + (corners.size() + 1) + " of line " + number;
                corners.add(sketch.vertex(name, posed -> posed.value(corner)));
            }
            if (!corners.isEmpty()) {
                sketch.shape(kind(line), corners);
            }
        }
    }

    private String kind(List<Vector> line) {
        double[] start = configurations.get(0);
        List<SceneVector> here = place(line, start);
        List<SceneVector> beside = place(line, EquationSampler.shaken(start, 0.1, new Random(1)));
        if (line.size() > 1 && here.equals(beside)) {
            return "structure";
        } else if (line.size() > 3 && closes(here) && closes(beside)) {
            return "plate";
        }
        return line.size() == 2 && stretches(line) ? "rope" : "line";
    }

    private static boolean closes(List<SceneVector> corners) {
        return corners.get(0).minus(corners.get(corners.size() - 1)).length()
                <= 1e-9 * BoundingBox.of(corners).diagonal();
    }

    private boolean stretches(List<Vector> line) {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int i = 0; i <= POSES_COMPARED; i++) {
            List<SceneVector> ends = place(line, configurations.get(i * (configurations.size() - 1) / POSES_COMPARED));
            double length = ends.get(0).minus(ends.get(1)).length();
            shortest = Math.min(shortest, length);
            longest = Math.max(longest, length);
        }
        return longest - shortest > LEAST_STRETCH * longest;
    }

    private List<SceneVector> place(List<Vector> line, double[] q) {
        pose.moveTo(q);
        return line.stream().map(pose::value).toList();
    }
}
