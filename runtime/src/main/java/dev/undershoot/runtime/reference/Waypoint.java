package dev.undershoot.runtime.reference;

/** A place where the reference rests at a given time. Immutable. */
public final class Waypoint {
    private final double time;
    private final double[] place;

    /** Makes a waypoint with one value for each output, or for each task coordinate. */
    public Waypoint(double time, double... place) {
        this.time = time;
        this.place = place.clone();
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
