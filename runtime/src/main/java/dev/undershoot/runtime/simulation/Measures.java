package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.List;

/** The running peaks and integrals of a run. One that does not apply is NaN. */
final class Measures {
    final double[] peakInput;
    boolean complete;
    List<OutputError> errors = List.of();
    double[] saturated = new double[0];
    double drift;
    double peakRatio = Double.NaN;
    double peakError = Double.NaN;
    double lastError = Double.NaN;
    double integralError = Double.NaN;
    double integralTaskError = Double.NaN;
    private double lastTaskError;
    private double lastTime;

    Measures(int inputs) {
        peakInput = new double[inputs];
    }

    void noteDrift(double distance) {
        drift = Vectors.larger(drift, distance);
    }

    void noteControl(double[] u, double[] ratio) {
        for (int i = 0; i < u.length; i++) {
            peakInput[i] = Vectors.larger(Math.abs(u[i]), peakInput[i]);
        }
        if (ratio.length > 0 && !(ratio[0] <= peakRatio)) {
            peakRatio = ratio[0];
        }
    }

    void noteErrors(double t, double error, double taskError) {
        if (Double.isNaN(peakError)) {
            peakError = error;
            integralError = 0;
            integralTaskError = 0;
        } else if (t > 0) {
            double span = t - Vectors.larger(0, lastTime);
            integralError += span * (error + lastError) / 2;
            integralTaskError += span * (taskError + lastTaskError) / 2;
        }
        peakError = Vectors.larger(peakError, error);
        lastError = error;
        lastTaskError = taskError;
        lastTime = t;
    }
}
