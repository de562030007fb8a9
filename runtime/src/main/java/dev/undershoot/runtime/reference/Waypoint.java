package dev.undershoot.runtime.reference;

/** A place where the reference is at a given time. It rests there, unless it is {@link #passing}. Immutable. */
public final class Waypoint {
    private final double time;
    private final double[] place;
    private final boolean stops;

    /** Makes a waypoint with one value for each output, or for each task coordinate. */
    public Waypoint(double time, double... place) {
        this(time, place, true);
    }

    private Waypoint(double time, double[] place, boolean stops) {
        this.time = time;
        this.place = place.clone();
        this.stops = stops;
    }

    /** Returns a waypoint that the reference passes without stopping. The first and the last cannot be such. */
    public static Waypoint passing(double time, double... place) {
        return new Waypoint(time, place, false);
    }

    /** Returns whether the reference comes to rest here. */
    boolean stops() {
        return stops;
    }

    /** Returns the time. */
    public double time() {
        return time;
    }

    /** Returns a copy of the place. */
    public double[] place() {
        return place.clone();
    }
}
