package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Directions given as plain numbers. */
public final class Axes {
    public static final Vector X = unit(0, 1);
    public static final Vector Y = unit(1, 1);
    public static final Vector Z = unit(2, 1);
    public static final List<Vector> XYZ = List.of(X, Y, Z);

    /** Those of a free joint: three translations, and then three rotations. */
    public static final List<Vector> FREE = List.of(X, Y, Z, X, Y, Z);

    private Axes() {}

    public static Vector unit(int index, int sign) {
        Expr one = Expr.Rational.of(sign);
        return new Vector(index == 0 ? one : Expr.ZERO, index == 1 ? one : Expr.ZERO, index == 2 ? one : Expr.ZERO);
    }

    public static boolean isNumeric(Vector vector) {
        return vector.components().stream().allMatch(Expr.Rational.class::isInstance);
    }

    /**
     * Returns two directions in the plane, and the normal, as a right-handed frame. The first is the projection of the
     * axis that follows the normal's largest component: z gives (x, y), x gives (y, z) and y gives (z, x).
     */
    public static List<Vector> planeOf(Vector normal) {
        int largest = IntStream.range(0, 3)
                .reduce((a, b) -> size(normal, a) > size(normal, b) ? a : b)
                .orElseThrow();
        Vector first = cross(cross(normal, XYZ.get((largest + 1) % 3)), normal);
        return List.of(first, cross(normal, first), normal);
    }

    private static double size(Vector vector, int index) {
        return Math.abs(part(vector, index).doubleValue());
    }

    private static Vector cross(Vector a, Vector b) {
        return new Vector(minor(a, b, 1, 2), minor(a, b, 2, 0), minor(a, b, 0, 1));
    }

    private static Expr minor(Vector a, Vector b, int i, int j) {
        BigInteger plusTop = part(a, i).numerator().multiply(part(b, j).numerator());
        BigInteger plusBottom = part(a, i).denominator().multiply(part(b, j).denominator());
        BigInteger minusTop = part(a, j).numerator().multiply(part(b, i).numerator());
        BigInteger minusBottom = part(a, j).denominator().multiply(part(b, i).denominator());
        return Expr.Rational.of(
                plusTop.multiply(minusBottom).subtract(minusTop.multiply(plusBottom)),
                plusBottom.multiply(minusBottom));
    }

    private static Expr.Rational part(Vector vector, int index) {
        return (Expr.Rational) vector.components().get(index);
    }
}
