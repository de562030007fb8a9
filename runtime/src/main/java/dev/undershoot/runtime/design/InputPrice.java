package dev.undershoot.runtime.design;

/** What a {@link DesignRating} adds for inputs that are too large or too noisy. */
final class InputPrice {
    /** The inputs may need this much more than the feedforward. The probes' mismatch accounts for half of that. */
    private static final double EFFORT = 1.25;

    /** A plant that needs more for long, as a heavy one does, may have it. Only kicks this far above that count. */
    private static final double KICK = 1.12;

    /** On hardware, friction and sensors' steps add to the plan. */
    private static final double EFFORT_ON_HARDWARE = 1.8;

    /** Noise may take this share of an input's limit, and of its feedforward's peak with a limit and without. */
    private static final double NOISE_OF_LIMIT = 0.012;

    private static final double NOISE_OF_PEAK = 0.06;
    private static final double NOISE_OF_PEAK_ALONE = 0.02;

    /** The slow swing of an input against a joint that sticks wears less than noise, and may be this much larger. */
    private static final double HUNTING = 4;

    /** Passing a bound on force by a tenth is as bad as twice the error, and one on noise as a tenth more. */
    private static final double FORCE_PRICE = 7;

    private static final double NOISE_PRICE = 1;

    private InputPrice() {}

    static double of(DesignProblem problem, ProbeResult result) {
        double[] planned = problem.plannedEffort();
        boolean rests = problem.plan.restsAtEnd();
        double effort = 1;
        double limit = 1;
        double noise = 1;
        for (int i = 0; i < planned.length; i++) {
            double peak = planned[i] > 0 ? planned[i] : Double.POSITIVE_INFINITY;
            double allowed = (problem.onHardware() ? EFFORT_ON_HARDWARE : EFFORT) * peak;
            effort = Math.max(effort, result.peakInputs[i] / Math.max(allowed, KICK * result.sustainedInputs[i]));
            limit = Math.max(limit, result.peakInputs[i] / problem.limits[i]);
            if (problem.onHardware()) {
                double ripple = Math.max(result.noise[i], rests ? result.hunting[i] / HUNTING : 0);
                noise = Math.max(noise, ripple / bearableNoise(peak, problem.limits[i]));
            }
        }
        return FORCE_PRICE * Math.log(effort * limit) + NOISE_PRICE * Math.log(noise);
    }

    private static double bearableNoise(double peak, double limit) {
        return Double.isFinite(limit)
                ? Math.min(NOISE_OF_LIMIT * limit, NOISE_OF_PEAK * peak)
                : NOISE_OF_PEAK_ALONE * peak;
    }
}
