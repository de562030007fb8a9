package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/**
 * Integrates with error control. It starts with an explicit method, tries an implicit one once the fastest mode
 * limits the step, and keeps whichever does the work for less.
 */
public final class Integrator {
    /** Above this product of step and fastest rate, the explicit method is resolving a mode that has died out. */
    private static final double STIFF = 0.7;

    /** About how many explicit steps cost as much as an implicit one. */
    private static final double IMPLICIT_COST = 3;

    private static final int PATIENCE = 20;
    private static final int MOST_SHORT_STEPS = 100;

    /** A step is searched for an event in this many parts, since it may cross zero and come back. */
    private static final int EVENT_PARTS = 3;

    /** Halving a part this often places an event to the last digits of the step. */
    private static final int EVENT_HALVINGS = 44;

    private final Ode ode;
    private final double tolerance;
    private final double longestStep;
    private final Stepper explicit;
    private final Resolution resolution;
    private final double[] x;
    private final double[] rate;
    private final double[] scales;
    private final double[] end;
    private final double[] endRate;
    private final double[] inside;
    private Stepper stepper;
    private Stepper lastStepper;
    private double time;
    private double lastTime;
    private double lastStep;
    private double nextStep;
    private double explicitReach;
    private int doubts;
    private int shortSteps;
    private int patience = PATIENCE;
    private long steps;

    /** Starts at (t, x). Call {@link #restart} before the first step. */
    public Integrator(Ode ode, double t, double[] start, double tolerance, double longestStep) {
        this.ode = ode;
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        time = t;
        x = start.clone();
        rate = new double[x.length];
        scales = new double[x.length];
        end = new double[x.length];
        endRate = new double[x.length];
        inside = new double[x.length];
        explicit = new DormandPrince(ode, x.length, tolerance);
        resolution = new Resolution(ode, x.length, tolerance);
        stepper = explicit;
        lastStepper = explicit;
        nextStep = longestStep / 100;
    }

    /** Evaluates the equation anew, as is needed after it has jumped. Returns false outside its domain. */
    public boolean restart() {
        return ode.rate(time, x, rate) && Vectors.finite(rate);
    }

    /** Takes one step, not beyond {@code limit}. Returns false if no step is short enough. */
    public boolean step(double limit) {
        ode.scales(x, scales);
        if (isImplicit()) {
            resolution.refine(time, x, rate, scales);
        }
        double shortest = 16 * Math.ulp(Math.max(Math.abs(time), longestStep));
        for (boolean first = true; ; first = false) {
            nextStep = Math.max(nextStep, shortest);
            boolean lands = time + 1.05 * nextStep >= limit;
            double h = lands ? limit - time : nextStep;
            double error = stepper.attempt(time, h, x, rate, scales, end, endRate);
            double factor = Double.isFinite(error) ? 0.9 * Math.pow(error, -1.0 / stepper.errorOrder()) : 0.4;
            steps++;
            // Time cannot place a jump of the equation more finely than this, so a few such steps are taken as they
            // are.
            shortSteps = h < 100 * shortest ? shortSteps + 1 : 0;
            boolean acrossJump = nextStep == shortest && Double.isFinite(error);
            if (shortSteps > MOST_SHORT_STEPS || (nextStep == shortest && !acrossJump)) {
                return false;
            } else if (error <= 1 || acrossJump) {
                double growth = Math.min(first ? 5 : 1, factor);
                // An unchanged step lets the implicit method keep its factors.
                boolean steady = isImplicit() && growth > 0.95 && growth < 1.25;
                nextStep = Math.min(longestStep, Math.max(lands ? nextStep : 0, steady ? h : h * growth));
                double share = shareBeforeEvent();
                accept(h, share < 1 ? Math.min(limit, time + share * h) : lands ? limit : time + h, share < 1);
                return true;
            }
            nextStep = h * Math.max(0.2, factor);
        }
    }

    /** Computes the state at a time within the last step. */
    public void interpolate(double t, double[] state) {
        lastStepper.interpolate((t - lastTime) / lastStep, state);
    }

    public double time() {
        return time;
    }

    /** Returns the present state, which the next step overwrites. */
    public double[] state() {
        return x;
    }

    /** Returns how many steps were tried. */
    public long steps() {
        return steps;
    }

    public boolean isImplicit() {
        return stepper instanceof Radau;
    }

    /** Returns the index of the state that changes fastest for its size. */
    public int fastestState() {
        ode.scales(x, scales);
        for (int i = 0; i < x.length; i++) {
            end[i] = rate[i] / scales[i];
        }
        return Vectors.indexOfLargest(end);
    }

    /** Returns the share of the last attempt up to its first event, and moves its end just past that. */
    private double shareBeforeEvent() {
        if (ode.event(x) == Double.POSITIVE_INFINITY) {
            return 1;
        }
        for (int part = 1; part <= EVENT_PARTS; part++) {
            double after = (double) part / EVENT_PARTS;
            if (part == EVENT_PARTS ? ode.event(end) <= 0 : hasPassedEvent(after)) {
                double before = (part - 1.0) / EVENT_PARTS;
                for (int i = 0; i < EVENT_HALVINGS; i++) {
                    double middle = (before + after) / 2;
                    if (hasPassedEvent(middle)) {
                        after = middle;
                    } else {
                        before = middle;
                    }
                }
                if (after < 1) {
                    stepper.interpolate(after, end);
                }
                return after;
            }
        }
        return 1;
    }

    private boolean hasPassedEvent(double share) {
        stepper.interpolate(share, inside);
        return ode.event(inside) <= 0;
    }

    private void accept(double h, double endTime, boolean cutShort) {
        stepper.accept();
        lastStepper = stepper;
        lastTime = time;
        lastStep = h;
        time = endTime;
        System.arraycopy(end, 0, x, 0, x.length);
        boolean changed = ode.project(x) || cutShort || movedFromEnd();
        if (!changed || !restart()) {
            System.arraycopy(endRate, 0, rate, 0, x.length);
            if (changed) {
                // Projection may cross the edge of the domain, and then the unprojected end stands.
                System.arraycopy(end, 0, x, 0, x.length);
            }
        }
        chooseMethod(h * stepper.fastestRate(), IMPLICIT_COST * h < longestStep);
    }

    /** An explicit step is too short to magnify a move within the tolerance, so the slope at its end still serves. */
    private boolean movedFromEnd() {
        double allowed = isImplicit() ? 0 : tolerance;
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - end[i]) > allowed * scales[i]) {
                return true;
            }
        }
        return false;
    }

    /** The implicit method can pay only if there is room for longer steps. */
    private void chooseMethod(double reach, boolean hasRoom) {
        boolean doubtful = isImplicit() ? reach < IMPLICIT_COST * explicitReach : hasRoom && reach > STIFF;
        doubts = doubtful ? doubts + 1 : Math.max(0, doubts - 1);
        if (isImplicit() && doubts > PATIENCE) {
            stepper = explicit;
            patience *= 2;
            doubts = 0;
        } else if (!isImplicit() && doubts > patience) {
            stepper = new Radau(ode, x.length, tolerance);
            explicitReach = Math.min(3, reach);
            doubts = 0;
        }
    }
}
