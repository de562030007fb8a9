package dev.undershoot.modeling.source;

/** Something wrong or doubtful in a user's file: where, why, and what to do about it. */
public record Fault(Position position, String cause, String remedy) {
    @Override
    public String toString() {
        return (position.file().isEmpty() ? "" : position + ": ") + cause + (remedy.isEmpty() ? "" : ". " + remedy);
    }
}
