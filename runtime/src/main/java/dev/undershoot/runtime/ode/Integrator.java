package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/**
 * Integrates with error control. It starts with an explicit method, tries an implicit one once the fastest mode
 * limits the step, and keeps whichever does the work for less. Between stops that lie close, it tries a lower order.
 */
public final class Integrator {
    /** Above this product of step and fastest rate, the explicit method is resolving a mode that has died out. */
    private static final double STIFF = 0.7;

    /** With the last step's curvature, the explicit method is accurate up to this product, and so gives way later. */
    private static final double STIFF_WHEN_CURVED = 1.5;

    /**
     * Steps below this share of the longest do without the curvature. It blurs the estimate of the fastest rate, and there
     * it would cost much to miss that the equation is stiff.
     */
    private static final double SHORTEST_CURVED = 0.05;

    /** About how many explicit steps cost as much as an implicit one. */
    private static final double IMPLICIT_COST = 3;

    /** A step from stop to stop that uses less than this share of the tolerance might do with a lower order. */
    private static final double CALM = 1e-3;

    /** Each time that the lower order fails, it waits for twice as many calm steps, up to this number. */
    private static final int LONGEST_WAIT = 64;

    /** From this tolerance on, steps pass over the corners of a law's tables, and to end at each would double them. */
    private static final double BLIND_TO_CORNERS = 1e-7;

    /** A corner within this share of a step from its start or from a stop does no harm, and gets no step of its own. */
    private static final double SLIVER = 1e-3;

    /** A step may be this much longer than its error suggests, if that saves one. */
    private static final double STRETCH = 1.05;

    /** Further from a corner than this many steps, their length will have changed before they get there. */
    private static final int EVEN_STEPS = 8;

    private static final int PATIENCE = 20;
    private static final int MOST_SHORT_STEPS = 100;

    /** A step is searched for an event in this many parts, since it may cross zero and come back. */
    private static final int EVENT_PARTS = 3;

    /** Halving a part this often places an event to the last digits of the step. */
    private static final int EVENT_HALVINGS = 44;

    private final Ode ode;
    private final double tolerance;
    private final double longestStep;
    private final DormandPrince explicit;
    private final Stepper lowOrder;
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
    private double lastAllowed = Double.POSITIVE_INFINITY;
    private double explicitReach;
    private int doubts;
    private int shortSteps;
    private int patience = PATIENCE;
    private int calmSteps;
    private int calmStepsWanted = 1;
    private long steps;
    private long cornersMet;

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
        lowOrder = new BogackiShampine(ode, x.length, tolerance);
        resolution = new Resolution(ode, x.length, tolerance);
        stepper = explicit;
        lastStepper = explicit;
        nextStep = longestStep / 100;
    }

    /** Evaluates the equation anew, as is needed after it has jumped. Returns false outside its domain. */
    public boolean restart() {
        return ode.finiteRate(time, x, rate);
    }

    /** Takes one step, not beyond {@code stop}. Returns false if no step is short enough. */
    public boolean step(double stop) {
        double corner =
                tolerance < BLIND_TO_CORNERS ? ode.nextCorner(time + SLIVER * nextStep) : Double.POSITIVE_INFINITY;
        double limit = corner < stop - SLIVER * nextStep ? corner : stop;
        boolean tabulated = Double.isFinite(corner);
        ode.scales(x, scales);
        if (isImplicit()) {
            resolution.refine(time, x, rate, scales);
        }
        if (calmSteps >= calmStepsWanted && limit == stop && time + nextStep >= stop && landsWithLowOrder(stop)) {
            return true;
        }
        double shortest = 16 * Math.ulp(Math.max(Math.abs(time), longestStep));
        for (boolean first = true; ; first = false) {
            nextStep = Math.max(nextStep, shortest);
            boolean lands = time + STRETCH * nextStep >= limit;
            boolean atStop = lands && limit == stop;
            double h = lands ? limit - time : limit < stop ? evenPart(limit - time) : nextStep;
            double error = stepper.attempt(time, h, x, rate, scales, end, endRate);
            double factor = Double.isFinite(error) ? 0.9 * Math.pow(error, -1.0 / stepper.errorOrder()) : 0.4;
            calmSteps = atStop && error < CALM && !isImplicit() ? calmSteps + 1 : 0;
            steps++;
            // Time cannot place a jump of the equation more finely than this, so a few such steps are taken as they
            // are.
            shortSteps = h < 100 * shortest ? shortSteps + 1 : 0;
            boolean acrossJump = nextStep == shortest && Double.isFinite(error);
            if (shortSteps > MOST_SHORT_STEPS || (nextStep == shortest && !acrossJump)) {
                return false;
            } else if (error <= 1 || acrossJump) {
                double growth = Math.min(first ? 5 : 1, factor);
                if (tabulated && !isImplicit()) {
                    // The joints of a table make the error erratic, so a step grows only as far as two in a row allow.
                    growth = Math.min(growth, Math.max(lastAllowed, nextStep) / h);
                    lastAllowed = h * factor;
                }
                // An unchanged step lets the implicit method keep its factors.
                boolean steady = isImplicit() && growth > 0.95 && growth < 1.25;
                nextStep = Math.min(longestStep, Math.max(lands ? nextStep : 0, steady ? h : h * growth));
                cornersMet += lands && !atStop ? 1 : 0;
                accept(stepper, h, lands ? limit : time + h, atStop);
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

    /** Returns how many of them ended at a corner. */
    public long cornersMet() {
        return cornersMet;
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

    /** Divides the way to a corner evenly. The steps are then no more than with a short last one, and fail less often. */
    private double evenPart(double way) {
        return way < EVEN_STEPS * nextStep ? way / Math.ceil(way / (STRETCH * nextStep)) : nextStep;
    }

    /** Tries to reach a stop in one cheap step. A failure costs half a step, and is not counted as one. */
    private boolean landsWithLowOrder(double limit) {
        double h = limit - time;
        double error = lowOrder.attempt(time, h, x, rate, scales, end, endRate);
        if (!(error <= 1)) {
            calmSteps = 0;
            calmStepsWanted = Math.min(LONGEST_WAIT, 2 * calmStepsWanted);
            return false;
        }
        calmStepsWanted = 1;
        steps++;
        accept(lowOrder, h, limit, true);
        return true;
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
                    lastStepper.interpolate(after, end);
                }
                return after;
            }
        }
        return 1;
    }

    private boolean hasPassedEvent(double share) {
        lastStepper.interpolate(share, inside);
        return ode.event(inside) <= 0;
    }

    private void accept(Stepper used, double h, double endTime, boolean atStop) {
        used.accept();
        lastStepper = used;
        lastTime = time;
        lastStep = h;
        double share = shareBeforeEvent();
        boolean cutShort = share < 1;
        time = cutShort ? Math.min(endTime, time + share * h) : endTime;
        System.arraycopy(end, 0, x, 0, x.length);
        boolean changed = ode.project(x) || cutShort || movedFromEnd();
        boolean curved = used == explicit && !cutShort && !atStop && nextStep > SHORTEST_CURVED * longestStep;
        explicit.continueLastAttempt(curved);
        if (!changed || !restart()) {
            System.arraycopy(endRate, 0, rate, 0, x.length);
            if (changed) {
                // Projection may cross the edge of the domain, and then the unprojected end stands.
                System.arraycopy(end, 0, x, 0, x.length);
            }
        }
        chooseMethod(h * used.fastestRate(), curved ? STIFF_WHEN_CURVED : STIFF, IMPLICIT_COST * h < longestStep);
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
    private void chooseMethod(double reach, double stiffReach, boolean hasRoom) {
        boolean doubtful = isImplicit() ? reach < IMPLICIT_COST * explicitReach : hasRoom && reach > stiffReach;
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
