package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import java.util.Arrays;

/**
 * Coulomb friction that sticks. Within a step each coordinate either slides one way, against its full level, or began
 * at rest. Those at rest share the forces, up to their levels, that Gauss's principle of least constraint gives them
 * (Glocker, Set-Valued Force Laws, 2001), so they break away by themselves. A step ends where a sliding one stops.
 */
final class DryFriction {
    /** Coordinates that a loop ties together stop at one instant, up to this share of the largest speed so far. */
    private static final double STOPPED = 1e-9;

    /** A speed of this share is rounding, and not the start of a slip. */
    private static final double ROUNDING = 1e-14;

    /** Joints that hold one motion together may share its load in any way. This much give picks one way. */
    private static final double GIVE = 1e-10;

    private static final double AT_REST = 0;

    /** The direction of a coordinate without friction. No comparison holds for it. */
    private static final double FREE = Double.NaN;

    private final Mechanism model;
    private final int n;
    private final DirectDrives drives;
    private final ConstraintManifold factors;
    private final BoxedQuadratic holding;
    private final double[] directions;
    private final double[] sampleDirections;
    private final double[] levels;

    /** 1/Mᵢᵢ at the start: a size for each coordinate's mobility that stays positive at a dead point of a linkage. */
    private final double[] ease;

    private final double[] force;
    private final double[] bias;
    private final int[] resting;
    private final int[] sliding;
    private final double[] gives;
    private final double[][] mobility;
    private final double[][] reaction;
    private double largestSpeed;
    private int restingCount;
    private int slidingCount;
    private boolean driven;
    private boolean slidingLeft;

    /** Starts at a state of a model whose own f holds no friction. */
    DryFriction(Mechanism model, double[] q, double[] v) {
        this.model = model;
        n = q.length;
        int count = model.signature().multiplierCount();
        drives = new DirectDrives(model);
        factors = new ConstraintManifold(model, q);
        holding = new BoxedQuadratic(n);
        directions = new double[n];
        sampleDirections = new double[n];
        levels = new double[n];
        double[] mass = new double[n * n];
        model.massMatrix(q, mass);
        ease = new double[n];
        Arrays.setAll(ease, i -> 1 / (mass[i * n + i] > 0 ? mass[i * n + i] : Vectors.largest(mass)));
        force = new double[n];
        bias = new double[count];
        resting = new int[n];
        sliding = new int[n];
        gives = new double[n];
        mobility = new double[n][n];
        reaction = new double[n][count];
        largestSpeed = Vectors.largest(v);
        directionsAt(q, v, directions);
        listSliding();
    }

    /**
     * Finds the sliding forces within a step. Returns the input with which to compute v̇, before {@link #complete}. If
     * each force acts just as an input does, it holds them already.
     */
    double[] beginInStep(double[] q, double[] v, double[] u) {
        model.frictionLevels(q, v, levels);
        return begin(directions, q, v, u);
    }

    /** Does the same for a sample, which may be older than the last stop or slip. */
    double[] beginAtSample(double[] q, double[] v, double[] u) {
        directionsAt(q, v, sampleDirections);
        return begin(sampleDirections, q, v, u);
    }

    /**
     * Adds the rest of the friction's part to v̇, and to (μ, λ) unless that array is empty. Returns false if M is singular.
     *
     * @param regular whether they are just what the model's forward dynamics gives
     */
    boolean complete(double[] q, double[] v, double[] u, double[] a, double[] multipliers, boolean regular) {
        if (!slidingLeft && restingCount == 0) {
            return true;
        }
        boolean byDrives = driven && regular;
        if (!byDrives && !factors.factorAt(q)) {
            return false;
        }
        if (slidingLeft) {
            factors.respond(force, bias);
            Vectors.addScaled(a, 1, force, a);
            Vectors.addScaled(multipliers, 1, bias, multipliers);
        }
        for (int k = 0; k < restingCount; k++) {
            if (byDrives) {
                drives.mobility(resting[k], q, v, u, a, multipliers, mobility[k], reaction[k]);
            } else {
                Arrays.fill(mobility[k], 0);
                mobility[k][resting[k]] = 1;
                factors.respond(mobility[k], reaction[k]);
            }
        }
        if (restingCount > 0) {
            addHoldingForces(restingCount, a, multipliers);
        }
        return true;
    }

    /** Returns the least speed of any sliding coordinate in its direction, from x = (q, v). */
    double slowestSlip(double[] x) {
        double slowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < slidingCount; k++) {
            int i = sliding[k];
            slowest = Vectors.smaller(slowest, directions[i] * x[n + i]);
        }
        return slowest;
    }

    /** Notes who has stopped or begun to slip at the end of a step. Returns whether anyone has. */
    boolean update(double[] q, double[] v) {
        model.frictionLevels(q, v, levels);
        largestSpeed = Vectors.larger(largestSpeed, Vectors.largest(v));
        boolean anyStopped = false;
        for (int k = 0; k < slidingCount; k++) {
            anyStopped |= directions[sliding[k]] * v[sliding[k]] <= 0;
        }
        boolean changed = false;
        double[] ways = directions;
        for (int i = 0; i < ways.length; i++) {
            double before = ways[i];
            if (!(levels[i] > 0)) {
                ways[i] = FREE;
                changed |= !Double.isNaN(before);
            } else if (Math.abs(before) != 1) {
                ways[i] = Math.abs(v[i]) > ROUNDING * largestSpeed ? Math.signum(v[i]) : AT_REST;
                changed |= ways[i] != before;
            } else if (anyStopped && before * v[i] <= STOPPED * largestSpeed) {
                ways[i] = AT_REST;
                changed = true;
            }
        }
        if (changed) {
            listSliding();
        }
        return changed;
    }

    /** Takes from the coordinates at rest what speed rounding or a projection has left them. Returns whether it stopped one. */
    boolean hold(double[] v) {
        boolean stopped = false;
        for (int i = 0; i < n; i++) {
            if (directions[i] * v[i] <= 0) {
                stopped |= directions[i] != AT_REST;
                directions[i] = AT_REST;
                v[i] = 0;
            }
        }
        if (stopped) {
            listSliding();
        }
        return stopped;
    }

    private void listSliding() {
        slidingCount = 0;
        for (int i = 0; i < n; i++) {
            if (Math.abs(directions[i]) == 1) {
                sliding[slidingCount++] = i;
            }
        }
    }

    private void directionsAt(double[] q, double[] v, double[] found) {
        model.frictionLevels(q, v, levels);
        for (int i = 0; i < n; i++) {
            boolean moving = Math.abs(v[i]) > STOPPED * largestSpeed;
            found[i] = !(levels[i] > 0) ? FREE : moving ? Math.signum(v[i]) : AT_REST;
        }
    }

    private double[] begin(double[] ways, double[] q, double[] v, double[] u) {
        double[] limits = levels;
        double[] forces = force;
        int count = 0;
        boolean begun = false;
        boolean covered = true;
        boolean slides = false;
        for (int i = 0; i < limits.length; i++) {
            double level = limits[i];
            if (level == 0) {
                forces[i] = 0;
                continue;
            }
            double way = ways[i];
            double rubbing = -level * (Double.isNaN(way) ? Math.signum(v[i]) : way);
            forces[i] = rubbing;
            if (rubbing != 0) {
                slides = true;
            } else if (way == AT_REST && level > 0) {
                resting[count++] = i;
            }
            if (!begun) {
                drives.begin(q, u);
                begun = true;
            }
            covered = covered && drives.add(i, rubbing);
        }
        restingCount = count;
        driven = covered;
        slidingLeft = slides && !covered;
        return slides && covered ? drives.loaded() : u;
    }

    /** The forces τ minimise ½ τᵀWτ + aᵀτ within their levels, where W is the mobility of the resting coordinates. */
    private void addHoldingForces(int count, double[] a, double[] multipliers) {
        int[] held = resting;
        for (int k = 0; k < count; k++) {
            int i = held[k];
            double[] row = holding.matrix[k];
            double[] own = mobility[k];
            for (int j = 0; j < count; j++) {
                row[j] = own[held[j]];
            }
            gives[k] = GIVE * Vectors.larger(ease[i], own[i]);
            row[k] += gives[k];
            holding.slope[k] = a[i];
            holding.bound[k] = levels[i];
        }
        double[] forces = holding.minimize(count);
        for (int k = 0; k < count; k++) {
            Vectors.addScaled(a, forces[k], mobility[k], a);
            if (multipliers.length > 0) {
                Vectors.addScaled(multipliers, forces[k], reaction[k], multipliers);
            }
        }
        for (int k = 0; k < count; k++) {
            int i = held[k];
            // What the give lets through is no slip.
            if (Math.abs(forces[k]) < levels[i] || Math.abs(a[i]) <= 100 * gives[k] * levels[i]) {
                a[i] = 0;
            }
        }
    }
}
