package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Joint.Property;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads a joint's spring, friction, rotor and limits. Each is one value, or a list with one for each coordinate. */
record JointProperties(ExpressionReader scope) {
    /** Returns the simple joints of a chain with what the file gives in place of what they had. */
    List<Joint> apply(List<Joint> chain, YamlNode joint) {
        List<Joint> changed = new ArrayList<>(chain);
        for (Property property : List.of(Property.STIFFNESS, Property.REST, Property.DAMPING)) {
            set(changed, joint, property, node -> Optional.of(scope.read(node, ExpressionPlace.CONSTANT)));
        }
        for (Property property : List.of(Property.FRICTION, Property.ARMATURE)) {
            set(changed, joint, property, node -> Optional.of(scope.magnitude(node, ExpressionPlace.CONSTANT, true)));
        }
        for (Property property : List.of(Property.MAX_SPEED, Property.MAX_EFFORT)) {
            set(
                    changed,
                    joint,
                    property,
                    node -> node.is(".inf")
                            ? Optional.empty()
                            : Optional.of(scope.magnitude(node, ExpressionPlace.CONSTANT, false)));
        }
        YamlNode range = joint.get("range");
        boolean several = range.isList() && range.items().stream().anyMatch(YamlNode::isList);
        update(changed, range, several, this::withRange);
        return changed;
    }

    private static void set(
            List<Joint> chain, YamlNode joint, Property property, Function<YamlNode, Optional<Expr>> reader) {
        YamlNode node = joint.get(property.name().toLowerCase(Locale.ROOT));
        update(chain, node, node.isList(), (simple, value) -> simple.with(property, reader.apply(value)));
    }

    private static void update(
            List<Joint> chain, YamlNode node, boolean several, BiFunction<Joint, YamlNode, Joint> change) {
        if (node.isPresent()) {
            List<YamlNode> values = several ? node.items(chain.size()) : Collections.nCopies(chain.size(), node);
            for (int i = 0; i < values.size(); i++) {
                chain.set(i, change.apply(chain.get(i), values.get(i)));
            }
        }
    }

    private Joint withRange(Joint joint, YamlNode range) {
        List<YamlNode> ends = range.items(2);
        if (ends.isEmpty()) {
            return joint;
        }
        Optional<Expr> low = bound(ends.get(0), "-.inf");
        Optional<Expr> high = bound(ends.get(1), ".inf");
        if (low.isPresent() && high.isPresent() && scope.value(low.get()) >= scope.value(high.get())) {
            range.fault(
                    "the range is empty: " + Wording.number(scope.value(low.get())) + " is not below "
                            + Wording.number(scope.value(high.get())),
                    "Write [low, high]");
        }
        return joint.with(Property.LOWER_BOUND, low).with(Property.UPPER_BOUND, high);
    }

    private Optional<Expr> bound(YamlNode node, String open) {
        return node.is(open) ? Optional.empty() : Optional.of(scope.read(node, ExpressionPlace.CONSTANT));
    }
}
