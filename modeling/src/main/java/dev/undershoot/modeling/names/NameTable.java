package dev.undershoot.modeling.names;

import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** The names of a model. Each means one thing, but for an output that is named after what it equals. */
public final class NameTable {
    private final Faults faults;
    private final Map<String, List<DeclaredName>> bySpelling = new LinkedHashMap<>();
    private final Set<String> disputed = new HashSet<>();
    private final Random samples = new Random(1);

    NameTable(Faults faults) {
        this.faults = faults;
    }

    /** Records a fault unless a user may give the name to something. */
    public void checkName(String name, Position position) {
        if (!Names.isWellFormed(name) || name.length() > Limits.NAME_LENGTH) {
            faults.error(
                    position,
                    Wording.quote(name) + " cannot be a name",
                    name.contains(":")
                            ? "Put a space after the colon"
                            : "Use up to " + Limits.NAME_LENGTH + " letters, digits and _, with no digit first");
        } else if (Names.isReserved(name)) {
            faults.error(position, "the name '" + name + "' is reserved", "Choose another, such as " + name + "_1");
        }
    }

    /** Declares a name that the model file gives. */
    public DeclaredName declare(String name, Kind kind, Position position) {
        checkName(name, position);
        return declareAsIs(name, kind, position);
    }

    /** Declares a name that need not be well formed, as those in URDF files. */
    public DeclaredName declareAsIs(String name, Kind kind, Position position) {
        DeclaredName symbol = new DeclaredName(name, kind, position);
        if (kind == Kind.COORDINATE) {
            symbol.sample = 0.1 + 0.4 * samples.nextDouble();
        }
        List<DeclaredName> namesakes = bySpelling.computeIfAbsent(Names.spelling(name), key -> new ArrayList<>());
        for (DeclaredName other : namesakes) {
            boolean onlySpeltAlike = kind == other.kind && !name.equals(other.name);
            if (kind != Kind.OUTPUT && !onlySpeltAlike) {
                clash(name, kind.phrase, position, other);
                disputed.add(name);
                return symbol;
            }
        }
        namesakes.add(symbol);
        return symbol;
    }

    public void clash(String name, String phrase, Position position, DeclaredName other) {
        if (other.kind == Kind.COORDINATE && other.position.equals(position)) {
            faults.error(
                    position,
                    Wording.quote(name) + " names the coordinate of two joints, since an alias repeats it",
                    "Give each joint its own coordinate");
            return;
        }
        String place = other.position.file().equals(position.file())
                ? "line " + other.position.line()
                : other.position.toString();
        faults.error(
                position,
                Wording.quote(name) + " is " + phrase + " here, and " + other.kind.phrase + " at " + place,
                "Give each its own name");
    }

    /** Returns all that are spelt so in an expression, in the order of their declaration. */
    public List<DeclaredName> spelt(String name) {
        return bySpelling.getOrDefault(Names.spelling(name), List.of());
    }

    /** Returns whether the name was given to two things. Its uses then cause no further faults. */
    boolean isDisputed(String name) {
        return disputed.contains(name);
    }

    public Optional<DeclaredName> named(String name) {
        return spelt(name).stream().filter(symbol -> symbol.name.equals(name)).findFirst();
    }

    public List<DeclaredName> all(Kind kind) {
        return bySpelling.values().stream()
                .flatMap(List::stream)
                .filter(symbol -> symbol.kind == kind)
                .toList();
    }

    public List<String> of(Kind kind) {
        return all(kind).stream().map(symbol -> symbol.name).toList();
    }

    public List<String> spellings() {
        return List.copyOf(bySpelling.keySet());
    }

    /** Returns the coordinate that a key or a value names, in either spelling, or records a fault. */
    public Optional<String> coordinate(String name, Position position) {
        Optional<String> found = named(name)
                .or(() -> spelt(name).stream().findFirst())
                .filter(symbol -> symbol.kind == Kind.COORDINATE)
                .map(symbol -> symbol.name);
        if (found.isEmpty() && !name.isEmpty() && !isDisputed(name)) {
            faults.error(
                    position, Wording.quote(name) + " is not a coordinate", Wording.suggest(name, of(Kind.COORDINATE)));
        }
        return found;
    }
}
