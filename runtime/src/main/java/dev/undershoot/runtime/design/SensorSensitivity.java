package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Says what gains that were designed for exact sensors would make of the step of an ordinary encoder. */
final class SensorSensitivity {
    private static final int COUNTS = 4096;

    /** The step of a common linear encoder, in metres. It also stands in where a coordinate's kind cannot be told. */
    private static final double LINEAR_STEP = 1e-5;

    private SensorSensitivity() {}

    static String sentence(DesignProblem problem, SmallErrorGains gains) {
        Signature signature = problem.signature;
        Mechanism model = problem.inverse.model();
        int n = signature.coordinates().size();
        double[] steps = IntStream.range(0, n)
                .mapToDouble(i -> isAngle(model, problem.initial.q(), i) ? 2 * Math.PI / COUNTS : LINEAR_STEP)
                .toArray();
        double worst = -1;
        String sentence = "";
        for (Station station : problem.linear.keyStations()) {
            SimpleMatrix gain = gains.along(station, SimpleMatrix.identity(2 * n));
            for (int entry = 0; entry < n * problem.inputCount; entry++) {
                int input = entry / n;
                int i = entry % n;
                double jump = Math.abs(gain.get(input, i)) * steps[i];
                if (jump / problem.inputUnits[input] > worst) {
                    worst = jump / problem.inputUnits[input];
                    String name = signature.coordinates().get(i);
                    double differenced =
                            Math.abs(gain.get(input, i) + gain.get(input, n + i) / problem.period) * steps[i];
                    sentence = (steps[i] == LINEAR_STEP
                                    ? "an encoder step of 1e-5 on "
                                    : "one count of a 4,096-count encoder on ")
                            + name + " moves " + signature.inputs().get(input) + " by " + Text.rounded(jump, 2)
                            + (problem.period > 0
                                    ? ", and by "
                                            + Text.rounded(differenced, 2)
                                            + " if der(" + name + ") is a difference over one period"
                                    : "");
                }
            }
        }
        return "The gains assume exact sensors: " + sentence + ". Describe the real ones under hardware.";
    }

    /** An angle is a coordinate of which a whole turn changes nothing, and a part of one does. */
    private static boolean isAngle(Mechanism model, double[] pose, int coordinate) {
        double[] q = Vectors.beside(pose, 0.1);
        double[][] plain = geometry(model, q, coordinate, 0);
        double[][] part = geometry(model, q, coordinate, 1);
        double[][] whole = geometry(model, q, coordinate, 2 * Math.PI);
        return IntStream.range(0, plain.length)
                .anyMatch(k -> Vectors.distance(whole[k], plain[k]) < 1e-6 * Vectors.distance(part[k], plain[k])
                        && Vectors.distance(part[k], plain[k]) > 1e-9 * Vectors.norm(plain[k]));
    }

    private static double[][] geometry(Mechanism model, double[] pose, int coordinate, double shift) {
        Signature signature = model.signature();
        double[] q = pose.clone();
        q[coordinate] += shift;
        int n = q.length;
        double[][] values = {
            new double[n * n],
            new double[12 * signature.bodies().size()],
            new double[n],
            new double[n * signature.inputs().size()],
            new double[signature.outputs().size()]
        };
        model.massMatrix(q, values[0]);
        model.bodyPoses(q, values[1]);
        model.forces(q, new double[n], values[2]);
        model.inputMatrix(q, values[3]);
        model.outputs(q, new double[n], values[4]);
        return values;
    }
}
