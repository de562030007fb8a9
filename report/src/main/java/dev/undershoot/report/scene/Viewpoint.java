package dev.undershoot.report.scene;

import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * From where a mechanism is seen.
 *
 * @param planar whether all motion is parallel to the plane of {@code right} and {@code up}; if not, the view turns
 *     about {@code up}
 */
record Viewpoint(boolean planar, SceneVector right, SceneVector up) {
    private static final double FLAT = 1e-9;

    /**
     * Chooses the view.
     *
     * @param poses the vertices in some poses that together move every coordinate
     * @param above the direction against gravity, or zero
     */
    static Viewpoint of(List<double[]> poses, SceneVector above) {
        List<SceneVector> places = new ArrayList<>();
        List<SceneVector> moves = new ArrayList<>();
        for (double[] pose : poses) {
            for (int i = 0; i < pose.length / 3; i++) {
                SceneVector move = SceneVector.of(pose, i).minus(SceneVector.of(poses.get(0), i));
                places.add(SceneVector.of(pose, i));
                if (move.length() > 0) {
                    moves.add(move);
                }
            }
        }
        BoundingBox extent = BoundingBox.of(places);
        SceneVector normal = SceneVector.ZERO;
        double thickness = Double.POSITIVE_INFINITY;
        for (int axis : new int[] {2, 1, 0}) {
            // Motion along a line lies in many planes. The best shows most, and has gravity in it.
            double own = extent.along(axis) + 1e-3 * extent.diagonal() * (above.get(axis) != 0 ? 1 : 0);
            if (own < thickness - FLAT && isNormal(SceneVector.axis(axis), moves)) {
                normal = SceneVector.axis(axis).times(axis == 1 ? -1 : 1);
                thickness = own;
            }
        }
        normal = normal.length() > 0 ? normal : tiltedNormal(moves);
        return normal.length() > 0 ? facing(normal, above) : around(above);
    }

    /** Returns an axis's label, as markup. */
    String label(SceneVector direction) {
        for (int axis = 0; axis < 3 && planar; axis++) {
            if (Math.abs(direction.get(axis)) > 1 - FLAT) {
                return (direction.get(axis) < 0 ? "−" : "") + "<math><mi>" + "xyz".charAt(axis) + "</mi></math> [m]";
            }
        }
        return planar ? "distance in the plane of motion [m]" : "";
    }

    Json json() {
        return new Json()
                .put("planar", planar)
                .put("right", List.of(right.x(), right.y(), right.z()))
                .put("up", List.of(up.x(), up.y(), up.z()));
    }

    private static Viewpoint facing(SceneVector normal, SceneVector above) {
        SceneVector up = inPlane(above, normal);
        if (up.length() <= FLAT * above.length()) {
            up = inPlane(SceneVector.axis(Math.abs(normal.z()) > 0.9 ? 1 : 2), normal);
        }
        // On a slope the world's axes stay level, and gravity leans.
        for (int axis = 0; axis < 3; axis++) {
            if (normal.get(axis) == 0 && Math.abs(up.unit().get(axis)) > Math.sqrt(0.5)) {
                up = SceneVector.axis(axis).times(Math.signum(up.get(axis)));
            }
        }
        SceneVector right = up.cross(normal).unit();
        return new Viewpoint(true, right.times(right.x() + right.y() + right.z() < 0 ? -1 : 1), up.unit());
    }

    private static Viewpoint around(SceneVector above) {
        int vertical = 2;
        for (int axis = 0; axis < 2; axis++) {
            vertical = Math.abs(above.get(axis)) > Math.abs(above.get(vertical)) ? axis : vertical;
        }
        return new Viewpoint(
                false,
                SceneVector.axis(vertical == 0 ? 1 : 0),
                SceneVector.axis(vertical).times(above.get(vertical) < 0 ? -1 : 1));
    }

    private static SceneVector tiltedNormal(List<SceneVector> moves) {
        SceneVector first = SceneVector.ZERO;
        for (SceneVector move : moves) {
            first = move.length() > first.length() ? move : first;
        }
        SceneVector normal = SceneVector.ZERO;
        for (SceneVector move : moves) {
            normal = first.cross(move).length() > normal.length() ? first.cross(move) : normal;
        }
        return normal.length() > FLAT * first.dot(first) && isNormal(normal.unit(), moves)
                ? normal.unit()
                : SceneVector.ZERO;
    }

    private static boolean isNormal(SceneVector direction, List<SceneVector> moves) {
        double along = 0;
        double whole = 0;
        for (SceneVector move : moves) {
            along = Math.max(along, Math.abs(move.dot(direction)));
            whole = Math.max(whole, move.length());
        }
        return along <= FLAT * whole;
    }

    private static SceneVector inPlane(SceneVector direction, SceneVector normal) {
        return direction.plus(-direction.dot(normal), normal);
    }
}
