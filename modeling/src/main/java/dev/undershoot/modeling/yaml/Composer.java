package dev.undershoot.modeling.yaml;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.Value.Mapping;
import dev.undershoot.modeling.yaml.Value.Pair;
import dev.undershoot.modeling.yaml.Value.Scalar;
import dev.undershoot.modeling.yaml.Value.Sequence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Builds values from the parser's events, with aliases and merge keys resolved and their growth bounded. */
final class Composer {
    private record Anchored(Value value, long values, long characters) {}

    private final Iterator<Event> events;
    private final TextFile file;
    private final Faults faults;
    private final ToIntFunction<Optional<Mark>> offsets;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private long characters;

    Composer(Iterator<Event> events, TextFile file, Faults faults, ToIntFunction<Optional<Mark>> offsets) {
        this.events = events;
        this.file = file;
        this.faults = faults;
        this.offsets = offsets;
    }

    /** Returns the file's one document. */
    Value document() {
        Value document = null;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent event
                    && !(event instanceof ScalarEvent s && scalar(s).isBlank())) {
                if (document != null) {
                    throw fatal(start(event), "a second YAML document starts here", "Remove the --- above it");
                }
                document = value(event, 0);
            }
        }
        if (document == null) {
            throw fatal(0, "the file is empty", "Start from one of the samples");
        }
        return document;
    }

    private Value value(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            return alias(alias);
        }
        if (depth > Limits.NESTING) {
            throw fatal(
                    start(event), "lists and maps are nested over " + Limits.NESTING + " deep", "Check the brackets");
        }
        long valuesBefore = values;
        long charactersBefore = characters;
        Value value =
                event instanceof ScalarEvent scalar ? scalar(scalar) : collection((CollectionStartEvent) event, depth);
        grow(event, 1, value instanceof Scalar scalar ? scalar.text().length() : 0);
        Anchored anchored = new Anchored(value, values - valuesBefore, characters - charactersBefore);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return value;
    }

    private Scalar scalar(ScalarEvent event) {
        checkTag(event, event.getTag());
        String text = Typography.composed(event.getValue().strip());
        return new Scalar(text, start(event), offsets.applyAsInt(event.getEndMark()), event.isPlain());
    }

    private Value alias(AliasEvent event) {
        String name = event.getAlias().getValue();
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            faults.error(
                    file.position(start(event)),
                    "no anchor " + Wording.quote(name) + " is complete before this alias",
                    Wording.didYouMean(name, anchors.keySet(), "Define it with & further up"));
            return new Value.Missing(start(event), true);
        }
        grow(event, anchored.values(), anchored.characters());
        return anchored.value();
    }

    private Value collection(CollectionStartEvent start, int depth) {
        checkTag(start, start.getTag());
        List<Value> items = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            items.add(value(event, depth + 1));
        }
        SplitValues splits = new SplitValues(file, faults);
        if (start instanceof SequenceStartEvent) {
            return new Sequence(start.isFlow() ? splits.checkItems(items) : items, start(start));
        }
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < items.size(); i += 2) {
            if (items.get(i) instanceof Scalar key) {
                pairs.add(new Pair(key, items.get(i + 1)));
            } else {
                faults.error(file.position(items.get(i).offset()), "a key must be a name", "Check the brackets");
            }
        }
        return new Mapping(
                merged(start.isFlow() ? splits.checkPairs(pairs) : pairs),
                start(start),
                depth == 0 ? templates(pairs) : Set.of());
    }

    private Set<String> templates(List<Pair> pairs) {
        Set<Value> anchored = Collections.newSetFromMap(new IdentityHashMap<>());
        anchors.values().forEach(anchor -> anchored.add(anchor.value()));
        Set<String> keys = new HashSet<>();
        for (Pair pair : pairs) {
            List<Value> parts = pair.value() instanceof Mapping map
                    ? map.pairs().stream().map(Pair::value).toList()
                    : pair.value() instanceof Sequence list ? list.items() : List.of();
            boolean definedHere = pair.value().offset() > pair.key().offset();
            if (definedHere && (anchored.contains(pair.value()) || (!parts.isEmpty() && anchored.containsAll(parts)))) {
                keys.add(pair.key().text());
            }
        }
        return keys;
    }

    /** A map's own keys win over merged ones, and earlier merged maps over later ones. */
    private List<Pair> merged(List<Pair> pairs) {
        Map<String, Pair> own = new HashMap<>();
        for (Pair pair : pairs) {
            Pair first = own.putIfAbsent(pair.key().text(), pair);
            if (first != null) {
                faults.error(
                        file.position(pair.key().offset()),
                        "duplicate key " + Wording.quote(pair.key().text()) + ", first given on line "
                                + file.position(first.key().offset()).line(),
                        "Remove or rename one of them");
            }
        }
        Map<String, Pair> all = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            for (Pair entry : pair.key().text().equals("<<") ? inherited(pair) : List.of(pair)) {
                all.putIfAbsent(entry.key().text(), own.getOrDefault(entry.key().text(), entry));
            }
        }
        return List.copyOf(all.values());
    }

    private List<Pair> inherited(Pair merge) {
        List<Pair> pairs = new ArrayList<>();
        for (Value source : merge.value() instanceof Sequence list ? list.items() : List.of(merge.value())) {
            if (source instanceof Mapping mapping) {
                pairs.addAll(mapping.pairs());
            } else if (!(source instanceof Value.Missing)) {
                faults.error(file.position(merge.key().offset()), "only maps can be merged", "Write <<: *anchor");
            }
        }
        return pairs;
    }

    private void checkTag(Event event, Optional<String> tag) {
        tag.filter(name -> !name.matches("!|tag:yaml\\.org,2002:(str|int|float|bool|map|seq|merge)"))
                .ifPresent(name -> faults.error(
                        file.position(start(event)),
                        "the tag " + Wording.quote(name) + " means nothing here",
                        "Remove it"));
    }

    private void grow(Event event, long moreValues, long moreCharacters) {
        values += moreValues;
        characters += moreCharacters;
        if (values > Limits.YAML_VALUES || characters > Limits.YAML_SIZE) {
            throw fatal(
                    start(event),
                    "with its aliases expanded, the file passes the limit of " + Limits.YAML_VALUES + " values or "
                            + Limits.YAML_SIZE + " characters",
                    "Repeat less");
        }
    }

    private int start(Event event) {
        return offsets.applyAsInt(event.getStartMark());
    }

    private InputException fatal(int offset, String cause, String remedy) {
        return faults.fatal(file.position(offset), cause, remedy);
    }
}
