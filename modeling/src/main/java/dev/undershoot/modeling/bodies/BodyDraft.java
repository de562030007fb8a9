package dev.undershoot.modeling.bodies;

import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.DependencyOrder;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A body as a file gives it: its joint may still be a chain of simple ones. */
public record BodyDraft(String name, String parent, List<Joint> joints, Inertial inertial, Position position) {

    /** Returns bodies with one simple joint each, parents first. */
    public static List<Body> expand(Map<String, BodyDraft> links, Faults faults) {
        List<String> order = parentsFirst(
                links,
                cycle -> faults.error(
                        Objects.requireNonNull(links.get(cycle.get(0))).position(),
                        "a cycle among parents: " + Wording.chain(cycle),
                        "Make the bodies a tree, and close each loop under 'loops' in a model file"));
        Set<String> taken = new HashSet<>(links.keySet());
        List<Body> bodies = new ArrayList<>();
        order.stream().map(links::get).forEach(link -> link.addBodies(bodies, taken));
        return List.copyOf(bodies);
    }

    /** Returns the names of the bodies that some coordinate moves. */
    public static Set<String> moving(Map<String, BodyDraft> links, ExpressionReader scope) {
        Set<String> moving = new HashSet<>();
        for (String name : parentsFirst(links, cycle -> {})) {
            BodyDraft link = Objects.requireNonNull(links.get(name));
            if (moving.contains(link.parent())
                    || link.joints().stream().anyMatch(joint -> Double.isNaN(scope.value(joint.displacement())))) {
                moving.add(name);
            }
        }
        return moving;
    }

    private static List<String> parentsFirst(Map<String, BodyDraft> links, Consumer<List<String>> onCycle) {
        Map<String, List<String>> parents = new LinkedHashMap<>();
        links.forEach((name, link) -> parents.put(name, List.of(link.parent())));
        return DependencyOrder.of(parents, onCycle);
    }

    public BodyDraft with(Inertial changed) {
        return new BodyDraft(name, parent, joints, changed, position);
    }

    /** Returns the name, lengthened until it is not among those taken, and takes it. */
    public static String unique(String name, Set<String> taken) {
        String unique = name;
        for (int i = 2; !taken.add(unique); i++) {
            unique = name + "_" + i;
        }
        return unique;
    }

    private void addBodies(List<Body> bodies, Set<String> taken) {
        String carrier = parent;
        for (int i = 0; i < joints.size(); i++) {
            boolean last = i == joints.size() - 1;
            String own = last ? name : unique(name + "_frame" + (i + 1), taken);
            Inertial part = last ? inertial : Inertial.NONE;
            bodies.add(new Body(
                    own, carrier, joints.get(i), part.mass(), part.com(), part.tensor(), part.rpy(), position));
            carrier = own;
        }
    }
}
