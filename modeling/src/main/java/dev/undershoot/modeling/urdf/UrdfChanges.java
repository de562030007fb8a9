package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a model file changes in a URDF robot. A value that it replaces is never read, so it cannot be at fault. */
public final class UrdfChanges {
    /** For a URDF file that is the whole model. */
    public static final UrdfChanges NONE = new UrdfChanges();

    /** What {@code from_urdf} may list. */
    enum Extra {
        FRICTION,
        ARMATURE
    }

    private enum Base {
        FIXED,
        FLOATING
    }

    private final Map<String, YamlNode> bodies = new HashMap<>();
    private final Map<String, YamlNode> locked = new LinkedHashMap<>();
    private final Map<Extra, YamlNode> extras = new EnumMap<>(Extra.class);
    private Optional<YamlNode> floatingBase = Optional.empty();

    private UrdfChanges() {}

    /** Reads the keys at the top of a model file. */
    public UrdfChanges(YamlNode root) {
        root.get("bodies").entries().forEach(body -> bodies.put(body.key(), body));
        root.get("locked").entries().forEach(joint -> locked.put(joint.key(), joint));
        YamlNode wanted = root.get("from_urdf");
        for (YamlNode item : wanted.isScalar() && !wanted.isEmpty() ? List.of(wanted) : wanted.items()) {
            item.choice(Extra.class).ifPresent(extra -> extras.put(extra, item));
        }
        floatingBase = Optional.of(root.get("base"))
                .filter(base -> base.isPresent() && base.choice(Base.class).equals(Optional.of(Base.FLOATING)));
    }

    /** Returns what the model file gives under a link, by a path of keys. */
    Optional<YamlNode> given(String link, String... keys) {
        Optional<YamlNode> node = Optional.ofNullable(bodies.getOrDefault(link, bodies.get(Names.spelling(link))));
        for (String key : keys) {
            node = node.map(map -> map.get(key)).filter(YamlNode::isPresent);
        }
        return node;
    }

    boolean replaces(String link, String... keys) {
        return given(link, keys).isPresent();
    }

    /** Returns the entries of {@code locked} by the joints' names in the URDF file. */
    Map<String, YamlNode> locked(Set<String> joints) {
        Map<String, YamlNode> found = new HashMap<>();
        locked.forEach((key, node) -> Stream.concat(
                        joints.stream().filter(key::equals),
                        joints.stream().filter(joint -> Names.spelling(joint).equals(key)))
                .findFirst()
                .ifPresentOrElse(
                        joint -> found.put(joint, node),
                        () -> node.keyFault(
                                "the URDF file has no joint " + Wording.quote(key), Wording.suggest(key, joints))));
        return found;
    }

    /** Returns the entry of {@code from_urdf} that asks for an extra. */
    Optional<YamlNode> wish(Extra extra) {
        return Optional.ofNullable(extras.get(extra));
    }

    Optional<YamlNode> floatingBase() {
        return floatingBase;
    }
}
