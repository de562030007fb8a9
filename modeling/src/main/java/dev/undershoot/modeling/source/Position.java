package dev.undershoot.modeling.source;

/** A place in a file, as the user named it. Lines and columns count from 1; 0 means unknown. */
public record Position(String file, int line, int column) {
    /** The place of something that no file holds, such as a derived term. */
    public static final Position NOWHERE = new Position("", 0, 0);

    /** Returns the place of a whole file. */
    public static Position of(String file) {
        return new Position(file, 0, 0);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line + ":" + column;
    }
}
