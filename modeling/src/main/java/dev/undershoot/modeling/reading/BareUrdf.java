package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.urdf.UrdfChanges;
import dev.undershoot.modeling.urdf.UrdfReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A URDF file as a whole model, with an input {@code u_NAME} and an output {@code y_NAME} for each coordinate. */
final class BareUrdf {
    private BareUrdf() {}

    static Model read(Path file, Map<String, Double> overrides) {
        Faults faults = new Faults();
        ExpressionReader scope = new ExpressionReader(faults);
        Position start = new Position(file.toString(), 1, 1);
        UrdfReader urdf = new UrdfReader(file, UrdfChanges.NONE, scope);
        Map<String, BodyDraft> links = urdf.links();
        urdf.addInertials(links);
        List<Body> bodies = BodyDraft.expand(links, faults);
        List<Named> coordinates = CoordinateReader.atZero(
                scope,
                start,
                "To let it fly, write a model file with the lines 'urdf: " + file.getFileName()
                        + "' and 'base: floating'");
        for (String name : new TreeSet<>(overrides.keySet())) {
            faults.error(
                    Position.of(file.toString()),
                    "there is no parameter " + Wording.quote(name) + " to set: a URDF file has none",
                    "Refer to it from a model file, which can have parameters");
        }
        faults.throwIfAny();

        Set<String> columns = new HashSet<>(scope.names.spellings());
        List<Input> inputs = new ArrayList<>();
        List<Named> outputs = new ArrayList<>();
        for (Named coordinate : coordinates) {
            String name = coordinate.name();
            Position place = coordinate.position();
            String input = column("u_" + Names.spelling(name), List.of("", "_ff", "_fb"), columns);
            String output = column("y_" + Names.spelling(name), List.of("", "_ref"), columns);
            inputs.add(new Input(input, List.of(new Named(name, Expr.ONE, place)), place));
            outputs.add(new Named(output, new Expr.Name(name, place), place));
        }
        return new Model(
                ModelName.of(file),
                start,
                List.of(),
                coordinates,
                List.of(),
                new Formulation.Tree(bodies, UrdfReader.GRAVITY),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.copyOf(inputs),
                List.copyOf(outputs),
                List.of(),
                List.of(),
                List.of(),
                faults.warnings());
    }

    /** Takes a name that gives a new column of the results with each of the endings. */
    private static String column(String name, List<String> endings, Set<String> columns) {
        List<String> needed = endings.stream().map(ending -> name + ending).toList();
        if (needed.stream().anyMatch(columns::contains)) {
            return column(name + "_", endings, columns);
        }
        columns.addAll(needed);
        return name;
    }
}
