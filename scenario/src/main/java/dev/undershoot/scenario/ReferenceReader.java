package dev.undershoot.scenario;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.scenario.table.TimeTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a scenario's {@code reference}. */
final class ReferenceReader {
    /** The matrix exponential is taken at every step, and no generator in use is near this size. */
    private static final int LARGEST_EXOSYSTEM = 200;

    private enum Space {
        OUTPUTS,
        TASK
    }

    private enum Timing {
        GIVEN,
        FASTEST
    }

    private final ValueReader values;
    private final ModelNames components;
    private final double duration;
    private final Consumer<Fault> notices;

    private ReferenceReader(ValueReader values, ModelNames components, double duration, Consumer<Fault> notices) {
        this.duration = duration;
        this.notices = notices;
        this.values = values;
        this.components = components;
    }

    static Optional<Reference> read(
            YamlNode node,
            Optional<ScenarioModel> subject,
            ValueReader values,
            double duration,
            Consumer<Fault> notices) {
        if (!node.allowKeys(ScenarioKeys.REFERENCE)) {
            return Optional.empty();
        }
        YamlNode space = node.get("space");
        Optional<Space> chosen = space.isPresent() ? space.choice(Space.class) : Optional.of(Space.OUTPUTS);
        boolean inTask = chosen.equals(Optional.of(Space.TASK));
        Optional<ScenarioModel> fitting =
                subject.filter(known -> chosen.isPresent() && canTrack(known.model(), inTask, node));
        ReferenceReader reader = new ReferenceReader(
                values,
                ScenarioModel.choices(fitting, inTask ? ModelNames::taskSpace : ModelNames::outputs),
                duration,
                notices);
        List<YamlNode> forms = Stream.of("waypoints", "expressions", "table", "exosystem")
                .map(node::get)
                .filter(YamlNode::isPresent)
                .toList();
        if (forms.size() != 1) {
            (forms.isEmpty() ? node : forms.get(1))
                    .keyFault(
                            "the reference has " + Wording.count(forms.size(), "path"),
                            "Give one of 'waypoints', 'expressions', 'table' and 'exosystem'");
        }
        UnaryOperator<Reference> withinLimits = reader.withinLimits(node);
        return forms.stream()
                .findFirst()
                .flatMap(reader::path)
                .map(path -> inTask ? path.inTaskSpace() : path)
                .map(withinLimits);
    }

    private static boolean canTrack(Model model, boolean inTask, YamlNode node) {
        int outputs = model.outputs().size();
        int inputs = model.inputs().size();
        if (outputs == 0 || inputs == 0) {
            node.keyFault(
                    "tracking needs an input and an output, and the model has " + Wording.count(inputs, "input")
                            + " and " + Wording.count(outputs, "output"),
                    "Change the model, or leave out the reference for an open run");
            return false;
        }
        if (inTask && model.taskSpace().size() != outputs) {
            node.get("space")
                    .fault(
                            "the model has " + Wording.count(model.taskSpace().size(), "task coordinate") + " for "
                                    + Wording.count(outputs, "output"),
                            "Give it as many under 'task_space', or use space: outputs");
            return false;
        }
        return true;
    }

    /** Reads {@code timing} and {@code share}. */
    private UnaryOperator<Reference> withinLimits(YamlNode node) {
        YamlNode timing = node.get("timing");
        boolean fastest = timing.isPresent() && timing.choice(Timing.class).equals(Optional.of(Timing.FASTEST));
        YamlNode given = node.get("share");
        double share = given.isPresent() ? values.positive(given) : 1;
        if (share > 1) {
            given.fault("'share' is " + Wording.number(share), "Give at most 1, such as 0.8 for 80 % of each limit");
        }
        return path -> {
            Reference shared = share < 1 ? path.share(share) : path;
            return fastest ? SettingFaults.attempt(timing, shared::fastest).orElse(shared) : shared;
        };
    }

    private Optional<Reference> path(YamlNode form) {
        return switch (form.key()) {
            case "waypoints" -> Optional.of(waypoints(form));
            case "expressions" -> Optional.of(Reference.expressions(components.wholeMap(form, values::signal)));
            case "table" -> form.file().flatMap(this::table);
            default -> exosystem(form);
        };
    }

    private Reference waypoints(YamlNode list) {
        if (list.isEmpty() || (list.isList() && list.items().isEmpty())) {
            list.keyFault("there are no waypoints", "Give at least one, as in {t: 0, at: [0]}");
        }
        List<Waypoint> waypoints = new ArrayList<>();
        double before = Double.NaN;
        for (YamlNode item : list.items()) {
            if (item.allowKeys(ScenarioKeys.WAYPOINT)) {
                double time = values.number(item.get("t"));
                if (time < 0) {
                    item.get("t").fault("a waypoint lies before t = 0", "Start at 0 or later");
                } else if (time <= before) {
                    item.get("t")
                            .fault(
                                    "the times do not rise: " + Wording.number(time) + " follows "
                                            + Wording.number(before),
                                    "Sort the waypoints, and give each its own time");
                }
                before = time;
                double[] place = place(item.get("at"));
                boolean stops = !item.get("stop").isPresent() || values.flag(item.get("stop"));
                waypoints.add(stops ? new Waypoint(time, place) : Waypoint.passing(time, place));
            }
        }
        return Reference.waypoints(waypoints.toArray(Waypoint[]::new));
    }

    private double[] place(YamlNode at) {
        if (at.isMap()) {
            return components.wholeMap(at, values::number).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
        List<String> names = components.names();
        return names == null || (names.size() == 1 && !at.isList())
                ? values.numbers(at)
                : values.numbers(at.items(names.size()));
    }

    private Optional<Reference> table(Path file) {
        List<String> names = components.names();
        try {
            TimeTable table = TimeTable.readPath(file, names == null ? List.of() : names, components.aliases())
                    .forRun(duration);
            table.notices().forEach(notices);
            return Optional.of(Reference.table(table.times(), table.columns()));
        } catch (InputException e) {
            values.faults().addAll(e);
            return Optional.empty();
        }
    }

    private Optional<Reference> exosystem(YamlNode node) {
        if (!node.allowKeys(ScenarioKeys.EXOSYSTEM)) {
            return Optional.empty();
        }
        YamlNode w0 = node.get("w0");
        double[] start = values.numbers(w0);
        if (start.length == 0 || start.length > LARGEST_EXOSYSTEM) {
            w0.fault("'w0' has " + Wording.count(start.length, "value"), "Give from 1 to " + LARGEST_EXOSYSTEM);
            return Optional.empty();
        }
        YamlNode c = node.get("C").required();
        List<String> names = components.names();
        double[][] a = values.matrix(node.get("A").items(start.length), start.length);
        double[][] rows = values.matrix(names == null ? c.items() : c.items(names.size()), start.length);
        boolean whole = a.length > 0
                && Stream.of(a, rows, new double[][] {start})
                        .flatMap(Arrays::stream)
                        .allMatch(row -> row.length > 0 && ValueReader.allRead(row));
        return whole
                ? SettingFaults.attempt(node.get("A"), () -> Reference.exosystem(a, rows, start))
                : Optional.empty();
    }
}
