package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads the rotation of an {@code <origin>}: its {@code rpy}, or URDF 1.1's {@code quat_xyzw}. */
final class UrdfRotation {
    private static final String QUATERNION = "quat_xyzw";

    /** People round a quaternion to three or four digits. */
    private static final double ROUNDING = 2e-3;

    /** The conversion's own rounding, in radians. */
    private static final double NOISE = 1e-14;

    private UrdfRotation() {}

    /** Returns roll, pitch and yaw. */
    static Vector read(Optional<XmlElement> origin, UrdfValues values) {
        Vector rpy = values.vector(origin, "rpy", Vector.ZERO);
        XmlElement element = origin.filter(given -> given.attributes().containsKey(QUATERNION))
                .orElse(null);
        if (element == null) {
            return rpy;
        }
        double[] quaternion = numbers(values.numbers(element, QUATERNION, 4));
        double length =
                Math.sqrt(Arrays.stream(quaternion).map(part -> part * part).sum());
        Position place = element.position(QUATERNION);
        if (length == 0) {
            values.faults().error(place, "the quaternion is zero", "Write 0 0 0 1 for no rotation");
        }
        if (!(length > 0 && Double.isFinite(length))) {
            return rpy;
        }
        if (Math.abs(length - 1) > ROUNDING) {
            values.faults().warn(place, "the quaternion has the length " + Wording.number(length), "It is scaled to 1");
        }
        if (element.attributes().containsKey("rpy")) {
            if (distance(numbers(rpy.components()), quaternion, length) > ROUNDING) {
                values.faults().error(place, "'rpy' and 'quat_xyzw' give different rotations", "Keep one of them");
            } else {
                values.faults().warn(place, "'rpy' and 'quat_xyzw' both give the rotation", "Keep one of them");
            }
        }
        return angles(quaternion[0], quaternion[1], quaternion[2], quaternion[3]);
    }

    /** Goes through half the sum and half the difference of yaw and roll, which stay exact at a pitch of 90°. */
    private static Vector angles(double x, double y, double z, double w) {
        double sum = StrictMath.atan2(z + x, w - y);
        double difference = StrictMath.atan2(z - x, w + y);
        double pitch =
                2 * StrictMath.atan2(StrictMath.hypot(w + y, z - x), StrictMath.hypot(w - y, z + x)) - Math.PI / 2;
        return new Vector(angle(sum - difference), angle(pitch), angle(sum + difference));
    }

    private static Expr angle(double value) {
        return Math.abs(value) < NOISE ? Expr.ZERO : Expr.Rational.nearest(value);
    }

    /** Returns the angle between two rotations. */
    private static double distance(double[] rpy, double[] quaternion, double length) {
        double plus = Math.cos(rpy[1] / 2) + Math.sin(rpy[1] / 2);
        double minus = Math.cos(rpy[1] / 2) - Math.sin(rpy[1] / 2);
        double sum = (rpy[2] + rpy[0]) / 2;
        double difference = (rpy[2] - rpy[0]) / 2;
        double dot = plus
                        * (Math.cos(difference) * (quaternion[3] + quaternion[1])
                                + Math.sin(difference) * (quaternion[2] - quaternion[0]))
                + minus
                        * (Math.cos(sum) * (quaternion[3] - quaternion[1])
                                + Math.sin(sum) * (quaternion[2] + quaternion[0]));
        return 2 * Math.acos(Math.min(1, Math.abs(dot) / (2 * length)));
    }

    private static double[] numbers(List<Expr> parts) {
        return parts.stream()
                .mapToDouble(part -> Evaluator.evaluate(part, name -> Double.NaN))
                .toArray();
    }
}
