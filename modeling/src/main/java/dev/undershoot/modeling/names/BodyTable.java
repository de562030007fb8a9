package dev.undershoot.modeling.names;

import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The bodies and their points, by name. Each body has the points {@code origin} and {@code com} without saying so. */
public final class BodyTable {
    private static final String ORIGIN = "origin";
    private static final String COM = "com";

    private record Key(String body, String point) {}

    private final Faults faults;
    private final Map<String, String> bodies = new LinkedHashMap<>(Map.of(Body.WORLD, Body.WORLD));
    private final Set<Key> listed = new LinkedHashSet<>();
    private final Map<Key, Vector> offsets = new HashMap<>();

    BodyTable(Faults faults) {
        this.faults = faults;
    }

    /** Declares a body, under its name in the model and as a file may write it. */
    public void declareBody(String name, String written) {
        bodies.put(name, name);
        bodies.putIfAbsent(written, name);
    }

    public void declarePoint(String body, String point) {
        listed.add(new Key(body, point));
    }

    public void place(String body, String point, Vector offset) {
        offsets.put(new Key(body, point), offset);
    }

    public void placeCentreOfMass(String body, Vector com) {
        offsets.putIfAbsent(new Key(body, COM), com);
    }

    public Optional<String> find(String body) {
        return Optional.ofNullable(bodies.get(body));
    }

    public Optional<String> body(YamlNode node) {
        String name = node.text();
        return name.isEmpty() ? Optional.empty() : body(name, node.position());
    }

    /** Reads {@code body.point}, or {@code body} for its origin. */
    public Optional<Point> point(YamlNode node) {
        String text = node.text();
        int dot = text.lastIndexOf('.');
        if (dot < 0 || bodies.containsKey(text)) {
            return body(node).flatMap(body -> point(body, ORIGIN, node.position()));
        }
        return body(text.substring(0, dot), node.position())
                .flatMap(body -> point(body, text.substring(dot + 1), node.position()));
    }

    /** Checks a name like {@code link.tip.x}, {@code link.z_axis.x} or {@code link.yaw} in an expression. */
    boolean isWorldCoordinate(String name, Position position) {
        String[] parts = name.split("\\.", -1);
        if (parts.length == 2 && Body.ANGLES.contains(parts[1])) {
            return body(parts[0], position).isPresent();
        }
        if (parts.length != 3 || !parts[2].matches("[xyz]")) {
            faults.error(
                    position,
                    Wording.quote(name) + " is not a world coordinate of a point",
                    "Write body.point.x, or the same with y or z. A body's orientation is body.roll, .pitch and .yaw, or body.z_axis.x and so on");
            return false;
        }
        return body(parts[0], position)
                .filter(body -> Body.AXES.contains(parts[1])
                        || point(body, parts[1], position).isPresent())
                .isPresent();
    }

    /** Returns the points that the file declares, and then the implicit ones that it uses. */
    public List<Point> points() {
        return listed.stream().map(this::located).toList();
    }

    private Optional<String> body(String name, Position position) {
        Optional<String> found = find(name);
        if (found.isEmpty()) {
            List<String> owners = listed.stream()
                    .filter(key -> key.point().equals(name))
                    .map(key -> key.body() + "." + name)
                    .toList();
            faults.error(
                    position,
                    "unknown body " + Wording.quote(name),
                    owners.isEmpty()
                            ? Wording.suggest(
                                    name,
                                    bodies.keySet().stream()
                                            .filter(Names::isWellFormed)
                                            .toList())
                            : "A point is named with its body: " + Wording.list(owners));
        }
        return found;
    }

    private Optional<Point> point(String body, String name, Position position) {
        Key key = new Key(body, name);
        List<String> known = new ArrayList<>(body.equals(Body.WORLD) ? List.of(ORIGIN) : List.of(ORIGIN, COM));
        if (listed.contains(key) || known.contains(name)) {
            listed.add(key);
            return Optional.of(located(key));
        }
        listed.stream()
                .filter(other -> other.body().equals(body) && !known.contains(other.point()))
                .forEach(other -> known.add(other.point()));
        faults.error(
                position, Wording.quote(body) + " has no point " + Wording.quote(name), Wording.suggest(name, known));
        return Optional.empty();
    }

    private Point located(Key key) {
        return new Point(key.body(), key.point(), offsets.getOrDefault(key, Vector.ZERO));
    }
}
