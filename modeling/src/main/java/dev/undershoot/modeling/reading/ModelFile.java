package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Contact;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Loop;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.urdf.UrdfChanges;
import dev.undershoot.modeling.urdf.UrdfReader;
import dev.undershoot.modeling.yaml.YamlFile;
import dev.undershoot.modeling.yaml.YamlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a YAML model file: first all names, then the definitions, then everything that uses them. */
final class ModelFile {
    private final Faults faults = new Faults();
    private final ExpressionReader scope = new ExpressionReader(faults);
    private final Path path;
    private final YamlNode root;
    private final boolean hasBodies;

    ModelFile(Path path) {
        this.path = path;
        this.root = YamlFile.read(path, faults);
        this.hasBodies = root.get("bodies").isPresent() || root.get("urdf").isPresent();
    }

    Model read(Map<String, Double> overrides) {
        checkForm();
        DefinitionReader parameterSection = new DefinitionReader(scope, root.get("parameters"), Kind.PARAMETER);
        TreeReader tree = hasBodies ? new TreeReader(scope, root, urdf()) : null;
        CoordinateReader coordinateSection = new CoordinateReader(scope, root, hasBodies);
        DefinitionReader letSection = new DefinitionReader(scope, root.get("let"), Kind.LET);
        SignalReader signals = new SignalReader(scope, root);

        List<Named> parameters = parameterSection.parameters(overrides);
        List<Named> lets = letSection.lets();
        List<Named> coordinates = coordinateSection.read();
        List<Force> forces = new ArrayList<>();
        Formulation dynamics = dynamics(tree, coordinates, forces);
        InteractionReader interactions = new InteractionReader(scope, hasBodies);
        forces.addAll(interactions.forces(root.get("forces")));
        List<Input> inputs = signals.inputs();
        List<Loop> loops = hasBodies ? interactions.loops(root.get("loops")) : List.of();
        List<Contact> contacts = hasBodies ? interactions.contacts(root.get("contacts")) : List.of();
        List<Named> constraints = numbered(root.get("constraints"), ExpressionPlace.CONSTRAINT);
        List<Named> velocityConstraints = numbered(root.get("velocity_constraints"), ExpressionPlace.STATE);
        List<Named> outputs = signals.outputs();
        List<Named> taskSpace = signals.taskSpace();
        List<Named> internal = coordinateSection.internal();
        List<List<Vector>> drawing = drawing();
        String name =
                root.get("name").isPresent() ? ModelName.of(root.get("name").text()) : ModelName.of(path);
        signals.checkColumns(
                Stream.of(loops, contacts, constraints, velocityConstraints).anyMatch(l -> !l.isEmpty()));
        faults.throwIfAny();
        return new Model(
                name,
                new Position(path.toString(), 1, 1),
                parameters,
                coordinates,
                lets,
                dynamics,
                scope.bodies.points(),
                loops,
                contacts,
                List.copyOf(forces),
                constraints,
                velocityConstraints,
                inputs,
                outputs,
                taskSpace,
                internal,
                drawing,
                faults.warnings());
    }

    private void checkForm() {
        List<YamlNode> forms = Stream.of(root.get("urdf").isPresent() ? "urdf" : "bodies", "lagrangian", "equations")
                .map(root::get)
                .filter(YamlNode::isPresent)
                .toList();
        if (forms.isEmpty() && root.get("model").isPresent()) {
            throw faults.fatal(
                    root.get("model").keyPosition(),
                    "this is a scenario, not a model",
                    "Give the file that it names here");
        }
        root.allowKeys(Keys.MODEL);
        if (forms.isEmpty()) {
            throw faults.fatal(
                    root.position(), "the model has no dynamics", "Add 'bodies', 'urdf', 'lagrangian' or 'equations'");
        }
        for (YamlNode extra : forms.subList(1, forms.size())) {
            extra.keyFault(
                    "'" + forms.get(0).key() + "' and '" + extra.key() + "' both give the dynamics",
                    "Keep one of them");
        }
        for (String key : root.get("urdf").isPresent() ? List.<String>of() : List.of("base", "locked", "from_urdf")) {
            root.get(key)
                    .ifPresent(
                            node -> node.keyFault(Wording.quote(key) + " has no effect without 'urdf'", "Remove it"));
        }
        for (String key : hasBodies ? List.<String>of() : List.of("gravity", "world", "loops", "contacts")) {
            if (!root.get(key).isEmpty()) {
                root.get(key)
                        .keyFault(
                                Wording.quote(key) + " has no effect without 'bodies' or 'urdf'",
                                "Write it into the formulas or the constraints instead");
            }
        }
    }

    private Optional<UrdfReader> urdf() {
        if (!root.get("urdf").isPresent()) {
            return Optional.empty();
        }
        try {
            Path file = root.get("urdf").file().orElse(null);
            if (file != null) {
                return Optional.of(new UrdfReader(file, new UrdfChanges(root), scope));
            }
        } catch (InputException e) {
            faults.addAll(e);
        }
        // Without the links, every use of their names would be reported as well.
        throw faults.exception();
    }

    private Formulation dynamics(@Nullable TreeReader tree, List<Named> coordinates, List<Force> forces) {
        if (tree != null) {
            return tree.read();
        }
        FormulaReader formulas = new FormulaReader(scope);
        return root.get("lagrangian").isPresent()
                ? formulas.lagrangian(root.get("lagrangian"))
                : formulas.equations(root.get("equations"), coordinates, forces);
    }

    private List<Named> numbered(YamlNode list, ExpressionPlace place) {
        List<Named> entries = new ArrayList<>();
        for (YamlNode item : scope.items(list)) {
            Expr value = scope.read(item, place);
            entries.add(new Named(list.key() + "[" + (entries.size() + 1) + "]", value, item.position()));
        }
        return List.copyOf(entries);
    }

    private List<List<Vector>> drawing() {
        return scope.items(root.get("drawing")).stream()
                .map(line -> line.items().stream()
                        .map(point -> scope.vector(point, ExpressionPlace.POSITION))
                        .toList())
                .toList();
    }
}
