package dev.undershoot.report.scene;

import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.List;

/** Vertices that move with the mechanism, and the shapes between them. {@code shapes.js} draws each kind of shape. */
final class Sketch {
    private final PosedPlant pose;
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Json> shapes = new ArrayList<>();

    /** Says where a vertex is. */
    interface Vertex {
        SceneVector at(PosedPlant pose);
    }

    private record OnBody(int body, SceneVector local) implements Vertex {
        @Override
        public SceneVector at(PosedPlant pose) {
            return pose.inWorld(body, local);
        }
    }

    Sketch(PosedPlant pose) {
        this.pose = pose;
    }

    /** Adds a vertex and returns its index. Only one with a name may be traced; the others merely give shape. */
    int vertex(String name, Vertex vertex) {
        vertices.add(vertex);
        names.add(name);
        return vertices.size() - 1;
    }

    int onBody(String name, int body, SceneVector local) {
        return vertex(name, new OnBody(body, local));
    }

    void shape(String kind, List<Integer> corners) {
        shapes.add(new Json().put("kind", kind).put("vertices", corners));
    }

    List<String> names() {
        return names;
    }

    List<Json> shapes() {
        return shapes;
    }

    /** Returns x, y and z of each vertex in turn. */
    double[] place(double[] q) {
        pose.moveTo(q);
        double[] placed = new double[3 * vertices.size()];
        for (int i = 0; i < vertices.size(); i++) {
            vertices.get(i).at(pose).store(placed, i);
        }
        return placed;
    }
}
