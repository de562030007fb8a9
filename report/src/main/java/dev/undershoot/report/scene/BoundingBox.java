package dev.undershoot.report.scene;

import java.util.List;

/** The box around some points. Those that are not finite do not count. */
record BoundingBox(SceneVector low, SceneVector high) {
    static BoundingBox of(List<SceneVector> points) {
        double[] low = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        double[] high = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (SceneVector point : points) {
            for (int axis = 0; axis < 3 && Double.isFinite(point.length()); axis++) {
                low[axis] = Math.min(low[axis], point.get(axis));
                high[axis] = Math.max(high[axis], point.get(axis));
            }
        }
        return low[0] > high[0]
                ? new BoundingBox(SceneVector.ZERO, SceneVector.ZERO)
                : new BoundingBox(SceneVector.of(low, 0), SceneVector.of(high, 0));
    }

    double along(int axis) {
        return high.get(axis) - low.get(axis);
    }

    double diagonal() {
        return high.minus(low).length();
    }
}
